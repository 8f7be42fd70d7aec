using MediatR;
using NodaTime;

namespace Settlement.Application.Billing;

/// <summary>The invoices and payments that the actor may see, with what is paid, open and overdue.</summary>
/// <param name="At">Leaves out all that is dated later. With null, everything counts and lateness is judged today.</param>
/// <param name="Participant">Null for all.</param>
internal sealed record ReadRegister(TradingDay? At = null, string? Participant = null) : IRequest<Register>;

internal sealed class ReadRegisterHandler(ILedger ledger, StoredResults results, LedgerPeriods periods, IClock clock, Actor actor)
    : IRequestHandler<ReadRegister, Register>
{
    /// <summary>An invoice was late on a day that has no interest rate, so its interest is blank.</summary>
    private static readonly FindingKind NoRate = new(
        "late-interest-unknown",
        Severity.Notice,
        "Import interest-rates with a row from that day or earlier."
    );

    public async Task<Register> Handle(ReadRegister request, CancellationToken cancellationToken)
    {
        var today = new InvoiceDates(ledger, clock).Today;
        var at = request.At ?? today;
        var facts = ledger.RowsAt(
            ledger.Head(),
            MonthRange.All,
            only:
            [
                CommonDatasets.Participants,
                CommonDatasets.InterestRates,
                CommonDatasets.Payments,
                .. ledger.Market.Datasets.Where(dataset => dataset.Owner is not null),
            ]
        );
        var (names, rates) = (CommonDatasets.Names(facts), CommonDatasets.Interest(facts));
        var invoices = await Issued(ledger, results);
        var payments = facts[CommonDatasets.Payments]
            .Select(Payment.Of)
            .ToLookup(payment => payment.Participant, StringComparer.OrdinalIgnoreCase);

        // A participant that has been withdrawn keeps its account.
        var codes = names
            .Keys.Concat(invoices.Select(own => own.Key))
            .Concat(payments.Select(own => own.Key))
            .Concat(actor.Participant is { } self ? [self] : [])
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .Where(actor.Sees)
            .Order(StringComparer.Ordinal)
            .ToList();
        if (request.Participant is { } typed)
        {
            codes = [Spelling.Find(typed, codes, $"There is no participant {typed}.")];
        }

        var rules = new Dictionary<long, InvoiceRule>();
        var balances = codes.ConvertAll(BalanceOf);
        Problems warnings = [.. WithoutRate(balances, rates), .. PaymentChecks.Standing(balances, today)];
        return new Register(at, balances, warnings);

        Balance BalanceOf(string code)
        {
            var account = new ParticipantAccount(invoices[code], payments[code], request.At ?? TradingDay.Never);
            var name = names.GetValueOrDefault(code) ?? invoices[code].Select(each => each.Invoice.Name).LastOrDefault(code);
            return new Balance(code, name, [.. account.Items.Select(Registered)], account.Payments, account.Unapplied);
        }

        RegisteredInvoice Registered(OpenItem item)
        {
            var (version, late) = (item.Publication, item.LateUntil(at));
            var interest = late.Count == 0 ? Money.Zero : RuleOf(version).Interest(late, rates);
            return new RegisteredInvoice(
                version,
                item.Invoice,
                item.Paid,
                item.SetOff,
                item.Open.IsZero ? 0 : Math.Max(0, at - version.Due),
                interest
            );
        }

        InvoiceRule RuleOf(Publication version) =>
            rules.TryGetValue(version.Run, out var rule)
                ? rule
                : rules[version.Run] = ledger.Market.Statements.InvoicesUnder(
                    periods.RulebookOf(version.Run),
                    version.Period.Month
                );
    }

    /// <summary>Every invoice, by participant.</summary>
    public static async Task<ILookup<string, (Publication Publication, Invoice Invoice)>> Issued(
        ILedger ledger,
        StoredResults results
    )
    {
        List<(Publication Publication, Invoice Invoice)> issued = [];
        foreach (var version in ledger.Publications())
        {
            issued.AddRange((await results.InvoicesOf(version)).Select(invoice => (version, invoice)));
        }

        return issued.ToLookup(each => each.Invoice.Participant, StringComparer.OrdinalIgnoreCase);
    }

    private static IEnumerable<Problem> WithoutRate(List<Balance> balances, List<InterestRate> rates)
    {
        var unknown = balances.SelectMany(balance => balance.Invoices).Where(invoice => invoice.Interest is null).ToList();
        if (unknown.Count > 0)
        {
            var held = rates.Count == 0 ? "no rates" : $"no rate before {rates.Min(rate => rate.From)}";
            yield return NoRate.At(
                origin: null,
                $"The interest on {Cell.Count(unknown.Count, "late invoice")} is left blank, as the ledger has {held}. "
                    + $"It runs from {unknown.Min(invoice => invoice.Publication.Due)}."
            );
        }
    }
}
