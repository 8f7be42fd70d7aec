using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Settlement.Migrations.Sqlite;

/// <inheritdoc />
internal partial class SignInOptions : Migration
{
    /// <inheritdoc />
    protected override void Up(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.AddColumn<string>(
            name: "AuthenticatorKey",
            table: "Users",
            type: "TEXT",
            nullable: true);

        migrationBuilder.AddColumn<string>(
            name: "Issuer",
            table: "Users",
            type: "TEXT",
            nullable: true);

        migrationBuilder.AddColumn<long>(
            name: "LastCodeStep",
            table: "Users",
            type: "INTEGER",
            nullable: false,
            defaultValue: 0L);

        migrationBuilder.AddColumn<string>(
            name: "RecoveryCodes",
            table: "Users",
            type: "TEXT",
            nullable: true);

        migrationBuilder.AddColumn<long>(
            name: "Expires",
            table: "Secrets",
            type: "INTEGER",
            nullable: true);

        migrationBuilder.AddColumn<bool>(
            name: "IsReadOnly",
            table: "Secrets",
            type: "INTEGER",
            nullable: false,
            defaultValue: false);
    }

    /// <inheritdoc />
    protected override void Down(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.DropColumn(
            name: "AuthenticatorKey",
            table: "Users");

        migrationBuilder.DropColumn(
            name: "Issuer",
            table: "Users");

        migrationBuilder.DropColumn(
            name: "LastCodeStep",
            table: "Users");

        migrationBuilder.DropColumn(
            name: "RecoveryCodes",
            table: "Users");

        migrationBuilder.DropColumn(
            name: "Expires",
            table: "Secrets");

        migrationBuilder.DropColumn(
            name: "IsReadOnly",
            table: "Secrets");
    }
}
