using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Settlement.Migrations.PostgreSql;

/// <inheritdoc />
internal partial class FirstSchema : Migration
{
    /// <inheritdoc />
    protected override void Up(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.CreateTable(
            name: "Entries",
            columns: table => new
            {
                Sequence = table.Column<long>(type: "bigint", nullable: false),
                RecordedAt = table.Column<string>(type: "character varying(200)", maxLength: 200, nullable: false),
                Actor = table.Column<string>(type: "text", nullable: false),
                Kind = table.Column<string>(type: "character varying(200)", maxLength: 200, nullable: false),
                Subject = table.Column<string>(type: "character varying(200)", maxLength: 200, nullable: false),
                Summary = table.Column<string>(type: "text", nullable: false),
                Details = table.Column<string>(type: "text", nullable: false),
                ContentHash = table.Column<string>(type: "character varying(64)", maxLength: 64, nullable: false),
                PreviousHash = table.Column<string>(type: "character varying(64)", maxLength: 64, nullable: false),
                Hash = table.Column<string>(type: "character varying(64)", maxLength: 64, nullable: false)
            },
            constraints: table =>
            {
                table.PrimaryKey("PK_Entries", x => x.Sequence);
            });

        migrationBuilder.CreateTable(
            name: "Facts",
            columns: table => new
            {
                Sequence = table.Column<long>(type: "bigint", nullable: false),
                Ordinal = table.Column<int>(type: "integer", nullable: false),
                Dataset = table.Column<string>(type: "text", nullable: false),
                RowKey = table.Column<string>(type: "character varying(64)", maxLength: 64, nullable: false),
                Action = table.Column<string>(type: "text", nullable: false),
                Cells = table.Column<string>(type: "text", nullable: false),
                FirstMonth = table.Column<int>(type: "integer", nullable: false),
                LastMonth = table.Column<int>(type: "integer", nullable: false),
                File = table.Column<string>(type: "text", nullable: false),
                Sheet = table.Column<string>(type: "text", nullable: false),
                Line = table.Column<int>(type: "integer", nullable: false),
                Hash = table.Column<string>(type: "character varying(64)", maxLength: 64, nullable: false)
            },
            constraints: table =>
            {
                table.PrimaryKey("PK_Facts", x => new { x.Sequence, x.Ordinal });
                table.ForeignKey(
                    name: "FK_Facts_Entries_Sequence",
                    column: x => x.Sequence,
                    principalTable: "Entries",
                    principalColumn: "Sequence",
                    onDelete: ReferentialAction.Restrict);
            });

        migrationBuilder.CreateTable(
            name: "FileParts",
            columns: table => new
            {
                Sequence = table.Column<long>(type: "bigint", nullable: false),
                Ordinal = table.Column<int>(type: "integer", nullable: false),
                Sha256 = table.Column<string>(type: "character varying(64)", maxLength: 64, nullable: false),
                Compression = table.Column<string>(type: "text", nullable: false),
                Content = table.Column<byte[]>(type: "bytea", nullable: false),
                Hash = table.Column<string>(type: "character varying(64)", maxLength: 64, nullable: false)
            },
            constraints: table =>
            {
                table.PrimaryKey("PK_FileParts", x => new { x.Sequence, x.Ordinal });
                table.ForeignKey(
                    name: "FK_FileParts_Entries_Sequence",
                    column: x => x.Sequence,
                    principalTable: "Entries",
                    principalColumn: "Sequence",
                    onDelete: ReferentialAction.Restrict);
            });

        migrationBuilder.CreateTable(
            name: "Files",
            columns: table => new
            {
                Sequence = table.Column<long>(type: "bigint", nullable: false),
                Ordinal = table.Column<int>(type: "integer", nullable: false),
                Name = table.Column<string>(type: "text", nullable: false),
                Sha256 = table.Column<string>(type: "character varying(64)", maxLength: 64, nullable: false),
                Length = table.Column<long>(type: "bigint", nullable: false),
                ReadAs = table.Column<string>(type: "text", nullable: false),
                Hash = table.Column<string>(type: "character varying(64)", maxLength: 64, nullable: false)
            },
            constraints: table =>
            {
                table.PrimaryKey("PK_Files", x => new { x.Sequence, x.Ordinal });
                table.ForeignKey(
                    name: "FK_Files_Entries_Sequence",
                    column: x => x.Sequence,
                    principalTable: "Entries",
                    principalColumn: "Sequence",
                    onDelete: ReferentialAction.Restrict);
            });

        migrationBuilder.CreateTable(
            name: "Invoices",
            columns: table => new
            {
                Sequence = table.Column<long>(type: "bigint", nullable: false),
                Ordinal = table.Column<int>(type: "integer", nullable: false),
                Number = table.Column<int>(type: "integer", nullable: false),
                Participant = table.Column<string>(type: "text", nullable: false),
                Name = table.Column<string>(type: "text", nullable: false),
                Lines = table.Column<string>(type: "text", nullable: false),
                GstCents = table.Column<long>(type: "bigint", nullable: false),
                InterestCents = table.Column<long>(type: "bigint", nullable: false),
                TotalCents = table.Column<long>(type: "bigint", nullable: false),
                Hash = table.Column<string>(type: "character varying(64)", maxLength: 64, nullable: false)
            },
            constraints: table =>
            {
                table.PrimaryKey("PK_Invoices", x => new { x.Sequence, x.Ordinal });
                table.ForeignKey(
                    name: "FK_Invoices_Entries_Sequence",
                    column: x => x.Sequence,
                    principalTable: "Entries",
                    principalColumn: "Sequence",
                    onDelete: ReferentialAction.Restrict);
            });

        migrationBuilder.CreateTable(
            name: "Publications",
            columns: table => new
            {
                Sequence = table.Column<long>(type: "bigint", nullable: false),
                Ordinal = table.Column<int>(type: "integer", nullable: false),
                Month = table.Column<int>(type: "integer", nullable: false),
                Version = table.Column<int>(type: "integer", nullable: false),
                Run = table.Column<long>(type: "bigint", nullable: false),
                InvoiceDate = table.Column<string>(type: "text", nullable: false),
                DueDate = table.Column<string>(type: "text", nullable: false),
                Hash = table.Column<string>(type: "character varying(64)", maxLength: 64, nullable: false)
            },
            constraints: table =>
            {
                table.PrimaryKey("PK_Publications", x => new { x.Sequence, x.Ordinal });
                table.ForeignKey(
                    name: "FK_Publications_Entries_Sequence",
                    column: x => x.Sequence,
                    principalTable: "Entries",
                    principalColumn: "Sequence",
                    onDelete: ReferentialAction.Restrict);
            });

        migrationBuilder.CreateTable(
            name: "Readings",
            columns: table => new
            {
                Sequence = table.Column<long>(type: "bigint", nullable: false),
                Ordinal = table.Column<int>(type: "integer", nullable: false),
                Facility = table.Column<string>(type: "text", nullable: false),
                Month = table.Column<int>(type: "integer", nullable: false),
                Packed = table.Column<byte[]>(type: "bytea", nullable: false),
                Hash = table.Column<string>(type: "character varying(64)", maxLength: 64, nullable: false)
            },
            constraints: table =>
            {
                table.PrimaryKey("PK_Readings", x => new { x.Sequence, x.Ordinal });
                table.ForeignKey(
                    name: "FK_Readings_Entries_Sequence",
                    column: x => x.Sequence,
                    principalTable: "Entries",
                    principalColumn: "Sequence",
                    onDelete: ReferentialAction.Restrict);
            });

        migrationBuilder.CreateTable(
            name: "Runs",
            columns: table => new
            {
                Sequence = table.Column<long>(type: "bigint", nullable: false),
                Ordinal = table.Column<int>(type: "integer", nullable: false),
                Month = table.Column<int>(type: "integer", nullable: false),
                Position = table.Column<long>(type: "bigint", nullable: false),
                RulebookName = table.Column<string>(type: "text", nullable: false),
                Rulebook = table.Column<string>(type: "text", nullable: false),
                ProductVersion = table.Column<string>(type: "text", nullable: false),
                Outputs = table.Column<byte[]>(type: "bytea", nullable: false),
                Caps = table.Column<byte[]>(type: "bytea", nullable: false),
                Hash = table.Column<string>(type: "character varying(64)", maxLength: 64, nullable: false)
            },
            constraints: table =>
            {
                table.PrimaryKey("PK_Runs", x => new { x.Sequence, x.Ordinal });
                table.ForeignKey(
                    name: "FK_Runs_Entries_Sequence",
                    column: x => x.Sequence,
                    principalTable: "Entries",
                    principalColumn: "Sequence",
                    onDelete: ReferentialAction.Restrict);
            });

        migrationBuilder.CreateIndex(
            name: "IX_Entries_Kind_Subject",
            table: "Entries",
            columns: new[] { "Kind", "Subject" });

        migrationBuilder.CreateIndex(
            name: "IX_Facts_LastMonth_FirstMonth",
            table: "Facts",
            columns: new[] { "LastMonth", "FirstMonth" });

        migrationBuilder.CreateIndex(
            name: "IX_Facts_RowKey",
            table: "Facts",
            column: "RowKey");

        migrationBuilder.CreateIndex(
            name: "IX_FileParts_Sha256",
            table: "FileParts",
            column: "Sha256");

        migrationBuilder.CreateIndex(
            name: "IX_Invoices_Number",
            table: "Invoices",
            column: "Number",
            unique: true);

        migrationBuilder.CreateIndex(
            name: "IX_Publications_Month_Version",
            table: "Publications",
            columns: new[] { "Month", "Version" },
            unique: true);

        migrationBuilder.CreateIndex(
            name: "IX_Readings_Month",
            table: "Readings",
            column: "Month");

        migrationBuilder.CreateIndex(
            name: "IX_Runs_Month",
            table: "Runs",
            column: "Month");
    }

    /// <inheritdoc />
    protected override void Down(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.DropTable(
            name: "Facts");

        migrationBuilder.DropTable(
            name: "FileParts");

        migrationBuilder.DropTable(
            name: "Files");

        migrationBuilder.DropTable(
            name: "Invoices");

        migrationBuilder.DropTable(
            name: "Publications");

        migrationBuilder.DropTable(
            name: "Readings");

        migrationBuilder.DropTable(
            name: "Runs");

        migrationBuilder.DropTable(
            name: "Entries");
    }
}
