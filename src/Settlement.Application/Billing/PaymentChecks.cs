using NodaTime;

namespace Settlement.Application.Billing;

/// <summary>Sets payments against the invoices that the ledger has issued.</summary>
internal static class PaymentChecks
{
    /// <summary>A payment finds nothing to pay or reverse, and would pay an invoice if it had the other sign.</summary>
    private static readonly FindingKind WrongWay = new(
        "payment-wrong-way",
        Severity.Serious,
        "A payment is positive when the participant pays, and negative when the operator does. "
            + "Import it again with the right sign."
    );

    /// <summary>A payment is more than the participant's invoices have open.</summary>
    private static readonly FindingKind Unapplied = new(
        "payment-unapplied",
        Severity.Notice,
        "It counts in the balance, and goes to the next invoice. To give it back, import a row of the other sign."
    );

    /// <summary>Two payments have one participant, date and amount, and together are more than is open.</summary>
    private static readonly FindingKind Repeated = new(
        "payment-repeated",
        Severity.Serious,
        "If the money was paid only once, withdraw one of the rows."
    );

    /// <summary>A payment is dated in the future, or before the period that its invoice is for.</summary>
    private static readonly FindingKind Misdated = new(
        "payment-date",
        Severity.Serious,
        "Check the year, and the order of day and month."
    );

    /// <summary>
    /// Adds what is wrong with the payments that an import states. No run is told of it, as no period rests on a payment.
    /// </summary>
    public static async Task OfImport(
        ImportPlan plan,
        ILedger ledger,
        long head,
        StoredResults results,
        IClock clock,
        Problems problems
    )
    {
        var changes = plan.Changes.OfType<RowChange>().Where(change => change.Dataset == CommonDatasets.Payments).ToList();
        var stated = changes
            .Select(change => change.After)
            .OfType<Row>()
            .Select(Payment.Of)
            .OrderBy(payment => payment.Origin.Line)
            .ToList();
        if (stated.Count == 0)
        {
            return;
        }

        var invoices =
            head == 0
                ? Enumerable.Empty<(Publication Publication, Invoice Invoice)>().ToLookup(_ => "")
                : await ReadRegisterHandler.Issued(ledger, results);
        var byNumber = invoices.SelectMany(own => own).ToDictionary(each => each.Invoice.Number, each => each.Invoice);
        var names = CommonDatasets.Names(plan.After);
        problems.AddRange(
            stated
                .Select(payment =>
                    Refusal(payment, byNumber, names.ContainsKey(payment.Participant) || invoices.Contains(payment.Participant))
                )
                .OfType<Problem>()
        );
        if (problems.ErrorCount > 0)
        {
            return;
        }

        var facts = head == 0 ? new Facts() : ledger.RowsAt(head, MonthRange.All, only: [CommonDatasets.Payments]);
        changes.ForEach(change => change.ApplyTo(facts));
        var (today, isStated) = (
            plan.Market.Grid.DateAt(clock.GetCurrentInstant()),
            stated.Select(payment => payment.Origin).ToHashSet()
        );
        var suspects =
            from own in facts[CommonDatasets.Payments]
                .Select(Payment.Of)
                .GroupBy(payment => payment.Participant, StringComparer.OrdinalIgnoreCase)
            let account = new ParticipantAccount(invoices[own.Key], own, TradingDay.Never)
            let issued = invoices[own.Key].ToList()
            from applied in account.Payments.Where(each => isStated.Contains(each.Payment.Origin))
            select Misdating(applied.Payment, issued, today)
                ?? Misdirection(applied, issued, account.Unapplied)
                ?? Surplus(applied, account);
        problems.AddRange(suspects.OfType<Suspect>().Grouped());
    }

    /// <summary>The findings that go on making a balance wrong until their rows are mended.</summary>
    public static IEnumerable<Problem> Standing(IEnumerable<Balance> balances, TradingDay today) =>
        (
            from balance in balances
            let issued = balance.Invoices.Select(each => (each.Publication, each.Invoice)).ToList()
            from applied in balance.Payments
            select Misdating(applied.Payment, issued, today) ?? Misdirection(applied, issued, balance.Unapplied)
        )
            .OfType<Suspect>()
            .Grouped();

    private static Problem? Refusal(Payment payment, Dictionary<int, Invoice> invoices, bool isKnown)
    {
        if (!isKnown)
        {
            return Problem.Error(
                $"{payment.Participant} is not a participant, and has no invoice.",
                payment.Origin,
                "participant"
            );
        }

        if (payment.Invoice is not { } number)
        {
            return null;
        }

        if (!invoices.TryGetValue(number, out var invoice))
        {
            var last =
                invoices.Count == 0
                    ? "None has been issued yet"
                    : $"The last one issued is {Invoice.ReferenceOf(invoices.Keys.Max())}";
            return Problem.Error(
                $"there is no invoice {Invoice.ReferenceOf(number)}. {last}. For a payment in advance, leave the cell blank.",
                payment.Origin,
                "invoice"
            );
        }

        return invoice.Participant.Equals(payment.Participant, StringComparison.OrdinalIgnoreCase)
            ? null
            : Problem.Error(
                $"{invoice.Reference} is an invoice of {invoice.Participant}, not of {payment.Participant}.",
                payment.Origin,
                "invoice"
            );
    }

    private static Suspect? Misdating(Payment payment, List<(Publication Publication, Invoice Invoice)> issued, TradingDay today)
    {
        var period = issued
            .Where(each => each.Invoice.Number == payment.Invoice)
            .Select(each => (TradingPeriod?)each.Publication.Period)
            .FirstOrDefault();
        var fault = payment.Date switch
        {
            var date when date > today => "which is in the future",
            var date when date < period?.Days.First => $"before {period}, which its invoice is for",
            _ => null,
        };
        return fault is null
            ? null
            : Misdated.About(
                payment.Reference,
                payment.Origin,
                $"payment {payment.Reference} is dated {payment.Date}, {fault}.",
                "date",
                payment.Amount.Dollars
            );
    }

    /// <summary>
    /// A payment that found nothing to pay or reverse, and that would have paid an invoice if it had the other sign.
    /// </summary>
    private static Suspect? Misdirection(
        AppliedPayment applied,
        List<(Publication Publication, Invoice Invoice)> issued,
        Money unapplied
    )
    {
        var payment = applied.Payment;
        if (
            !IsHeld(applied, unapplied)
            || applied.Shares.Any(share => payment.Invoice is null || share.Invoice.Number == payment.Invoice)
        )
        {
            return null;
        }

        var meant = issued
            .Select(each => each.Invoice)
            .FirstOrDefault(invoice =>
                payment.Invoice is null
                    ? invoice.Total == payment.Amount
                    : invoice.Number == payment.Invoice && Math.Sign(invoice.Total.Dollars) == Math.Sign(payment.Amount.Dollars)
            );
        var (payer, other) =
            payment.Amount > Money.Zero ? (payment.Participant, "the operator") : ("the operator", payment.Participant);
        return meant is null
            ? null
            : WrongWay.About(
                payment.Reference,
                payment.Origin,
                $"payment {payment.Reference} says that {payer} paid {payment.Amount.Size}, "
                    + $"but on {meant.Reference} it is {other} that pays.",
                "amount",
                2 * payment.Amount.Dollars
            );
    }

    private static Suspect? Surplus(AppliedPayment applied, ParticipantAccount account)
    {
        var payment = applied.Payment;
        if (!IsHeld(applied, account.Unapplied))
        {
            return null;
        }

        var twin = account
            .Payments.Select(each => each.Payment)
            .FirstOrDefault(other => other != payment && (other.Date, other.Amount) == (payment.Date, payment.Amount));
        return twin is null
            ? Unapplied.About(
                payment.Reference,
                payment.Origin,
                $"{applied.Unapplied.Size} of payment {payment.Reference} is more than the invoices of {payment.Participant} "
                    + "have open.",
                "amount"
            )
            : Repeated.About(
                payment.Reference,
                payment.Origin,
                $"payment {payment.Reference} has the participant, date and amount of {twin.Reference} at {twin.Origin}, "
                    + "and together they are more than is open.",
                atStake: payment.Amount.Dollars
            );
    }

    /// <summary>Whether it left money over, and the account still holds some.</summary>
    private static bool IsHeld(AppliedPayment applied, Money unapplied) =>
        !unapplied.IsZero
        && new[] { applied.Unapplied, applied.Payment.Amount }.All(amount =>
            Math.Sign(amount.Dollars) == Math.Sign(unapplied.Dollars)
        );
}
