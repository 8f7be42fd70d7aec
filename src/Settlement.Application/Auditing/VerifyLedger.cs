using FluentValidation;
using MediatR;

namespace Settlement.Application.Auditing;

/// <summary>Checks every hash, replays every published version and works out its invoices again.</summary>
/// <param name="Head">
/// A hash kept elsewhere, as on an invoice. The chain must pass through it, or it has been cut short or rewritten.
/// </param>
internal sealed record VerifyLedger(string? Head = null) : IRequest<Verification>;

/// <param name="Fault">The first thing found wrong, or null.</param>
/// <param name="Anchor">The entry that has the hash which was given.</param>
internal sealed record Verification(
    string? Fault,
    int Entries = 0,
    int Replayed = 0,
    string Head = "",
    LedgerEntry? Anchor = null
)
{
    /// <summary>How many adoptions of input were worked out again from the meter data.</summary>
    public int Adoptions { get; init; }
}

internal sealed class VerifyLedgerValidator : AbstractValidator<VerifyLedger>
{
    public VerifyLedgerValidator() =>
        RuleFor(request => request.Head)
            .Must(head => head is null || (head.Length == 64 && head.All(char.IsAsciiHexDigit)))
            .WithMessage("The head must be a hash of 64 hexadecimal digits, as an invoice prints it.");
}

internal sealed class VerifyLedgerHandler(
    ISender sender,
    ILedger ledger,
    LedgerPeriods periods,
    IRulebooks rulebooks,
    IProgress<Work> progress
) : IRequestHandler<VerifyLedger, Verification>
{
    // A replay takes about 90 KB for each meter or series, so all those under way take under a gigabyte together.
    private const int MostMetersAtOnce = 10_000;

    public async Task<Verification> Handle(VerifyLedger request, CancellationToken cancellationToken)
    {
        if (ledger.FirstAlteration(progress) is { } alteration)
        {
            return new Verification(alteration);
        }

        var entries = ledger.Entries();
        var anchor = entries.FirstOrDefault(entry => entry.Hash.Equals(request.Head, StringComparison.OrdinalIgnoreCase));
        var verified = new Verification(null, entries.Count, 0, entries.Count > 0 ? entries[^1].Hash : "", anchor);
        if (request.Head is not null && anchor is null)
        {
            return verified with
            {
                Fault =
                    $"No entry has the hash {request.Head}. "
                    + "The ledger has been cut short or rewritten, or the hash is another ledger's.",
            };
        }

        var (versions, adoptions) = (ledger.Publications(), Adoption.All(ledger));

        var faults = new string?[versions.Count];
        var done = 0;
        var runs = ledger.Runs().ToDictionary(run => run.Id);
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = ReplaysAtOnce(entries.Count),
            CancellationToken = cancellationToken,
        };
        await Parallel.ForAsync(0, versions.Count, options, async (i, cancelled) =>
        {
            // Only the first fault is reported, so a version may lean on those before it: if one is wrong, that is what is said.
            var earlier = versions.Take(i).Select(version => runs.GetValueOrDefault(version.Run)).OfType<StoredRun>();
            faults[i] = await ReplayFault(versions[i], [.. earlier], cancelled);
            progress.Report(new Work("Replaying", Interlocked.Increment(ref done), versions.Count));
        });
        return verified with
        {
            Replayed = versions.Count,
            Adoptions = adoptions.Count,
            Fault = Array.Find(faults, fault => fault is not null)
                ?? adoptions.Select(ReplayFault).FirstOrDefault(fault => fault is not null)
                ?? InvoiceAudit.FirstFault(ledger, periods, versions),
        };
    }

    private int ReplaysAtOnce(long head)
    {
        var meters = ledger
            .Market.Datasets.Where(dataset => dataset.IsSettled && (dataset.IsMetered || dataset.IsSeries))
            .Sum(dataset => ledger.KeysOfReadings(head, MonthRange.All, dataset).Count);
        return Math.Clamp(MostMetersAtOnce / Math.Max(1, meters), 1, Environment.ProcessorCount);
    }

    private string? ReplayFault(Adoption adoption)
    {
        var name = $"Entry {adoption.Entry.Sequence}, which adopts {adoption.Draft.Title}, does not replay";
        try
        {
            return adoption.Replay(ledger, rulebooks) is [var first, ..] ? $"{name}: the meters do not give {first.File}." : null;
        }
        catch (RefusedException refusal)
        {
            return $"{name}: {refusal.Problems.Errors[0]}";
        }
    }

    private async Task<string?> ReplayFault(
        Publication version,
        IReadOnlyList<StoredRun> earlier,
        CancellationToken cancellationToken
    )
    {
        var name = $"{version.Period} version {version.Version} (run {version.Run}) does not replay";
        try
        {
            var replay = await sender.Send(
                new ReplayPeriod(version.Period, version.Version) { WithAdoptions = false, AlsoReplayed = earlier },
                cancellationToken
            );
            return replay.Differences is [var first, ..] ? $"{name}: {first}." : null;
        }
        catch (RefusedException refusal)
        {
            return $"{name}: {refusal.Problems.Errors[0]}";
        }
        catch (LedgerDamagedException damage)
        {
            return $"{name}: {damage.Finding}.";
        }
    }
}
