using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Settlement.Ledger.Model;

/// <summary>The schema, from which the migrations are written. Commands reach these tables through plain SQL.</summary>
internal sealed class LedgerContext(DbContextOptions<LedgerContext> options) : DbContext(options)
{
    private const int HashLength = 64;

    // SQL Server indexes no more than 450 characters.
    private const int WordLength = 200;

    public DbSet<EntryRecord> Entries => Set<EntryRecord>();

    public DbSet<FileRecord> Files => Set<FileRecord>();

    public DbSet<FilePartRecord> FileParts => Set<FilePartRecord>();

    public DbSet<FactRecord> Facts => Set<FactRecord>();

    public DbSet<ReadingsRecord> Readings => Set<ReadingsRecord>();

    public DbSet<RunRecord> Runs => Set<RunRecord>();

    public DbSet<PublicationRecord> Publications => Set<PublicationRecord>();

    public DbSet<InvoiceRecord> Invoices => Set<InvoiceRecord>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        var entries = modelBuilder.Entity<EntryRecord>();
        entries.HasKey(nameof(EntryRecord.Sequence));
        entries.Property(nameof(EntryRecord.Sequence)).ValueGeneratedNever();
        entries.HasIndex(nameof(EntryRecord.Kind), nameof(EntryRecord.Subject));
        Limit(entries, WordLength, nameof(EntryRecord.Kind), nameof(EntryRecord.Subject), nameof(EntryRecord.RecordedAt));
        Limit(entries, HashLength, nameof(EntryRecord.ContentHash), nameof(EntryRecord.PreviousHash), nameof(EntryRecord.Hash));

        Content<FileRecord>(nameof(FileRecord.Sha256));
        Content<FilePartRecord>(nameof(FilePartRecord.Sha256)).HasIndex(nameof(FilePartRecord.Sha256));
        var facts = Content<FactRecord>(nameof(FactRecord.RowKey));
        facts.HasIndex(nameof(FactRecord.RowKey));
        facts.HasIndex(nameof(FactRecord.LastMonth), nameof(FactRecord.FirstMonth));
        Content<ReadingsRecord>().HasIndex(nameof(ReadingsRecord.Month));
        Content<RunRecord>().HasIndex(nameof(RunRecord.Month));
        Content<PublicationRecord>().HasIndex(nameof(PublicationRecord.Month), nameof(PublicationRecord.Version)).IsUnique();
        Content<InvoiceRecord>().HasIndex(nameof(InvoiceRecord.Number)).IsUnique();

        EntityTypeBuilder Content<T>(params string[] hashes)
            where T : ContentRecord
        {
            var table = modelBuilder.Entity<T>();
            table.HasKey(nameof(ContentRecord.Sequence), nameof(ContentRecord.Ordinal));
            table
                .HasOne<EntryRecord>()
                .WithMany()
                .HasForeignKey(nameof(ContentRecord.Sequence))
                .OnDelete(DeleteBehavior.Restrict);
            Limit(table, HashLength, [nameof(ContentRecord.Hash), .. hashes]);
            return table;
        }

        static void Limit(EntityTypeBuilder table, int length, params string[] columns) =>
            Array.ForEach(columns, column => table.Property(column).HasMaxLength(length));
    }
}
