using System.Text.Json.Serialization;
using Settlement.Web.Hosting;
using Settlement.Wem.Amounts;
using Settlement.Wem.Market;

namespace Settlement.Web.Api;

/// <summary>The columns of <c>statements.csv</c>, after the month.</summary>
internal class LinesShape(Statement statement)
{
    [JsonPropertyOrder(-1)]
    public string Participant => statement.Participant;

    public Money CreditPayment => statement[StatementLine.CreditPayment];

    public Money SpecialPricePayment => statement[StatementLine.SpecialPricePayment];

    public Money CapacityCostRefund => statement[StatementLine.CapacityCostRefund];

    public Money IntermittentLoadRefund => statement[StatementLine.IntermittentLoadRefund];

    public Money CapacityRebate => statement[StatementLine.CapacityRebate];

    public Money SupplementaryPayment => statement[StatementLine.SupplementaryPayment];

    public Money TargetedCost => statement[StatementLine.TargetedCost];

    public Money SharedCost => statement[StatementLine.SharedCost];

    public Money LoadFollowing => statement[StatementLine.LoadFollowing];

    public Money SettlementAmount => statement.SettlementAmount;
}

internal class StatementShape(PublishedStatement published) : LinesShape(published.Statement)
{
    [JsonPropertyOrder(-2)]
    public TradingPeriod Month => published.Version.Period;

    [JsonPropertyOrder(-2)]
    public int Version => published.Version.Version;

    public string Name => published.Name;
}

internal sealed class FullStatementShape(StatementInFull full) : StatementShape(full.Published)
{
    [JsonPropertyOrder(1)]
    public IEnumerable<FacilityAmount> Facilities => full.Published.FacilityAmounts;

    [JsonPropertyOrder(1)]
    public IEnumerable<CapShape> Caps =>
        full.Published.Caps.Select(charge => new CapShape(
            (CapScope)charge.Cap.Scope,
            charge.Cap.Id,
            charge.Limit,
            charge.Before,
            charge.Taken,
            charge.Relief,
            charge.Headroom
        ));

    [JsonPropertyOrder(1)]
    public IEnumerable<InvoiceShape> Invoices => InvoiceShape.Of(full.Invoiced);
}

internal sealed record CapShape(
    CapScope Scope,
    string Id,
    Money Limit,
    Money ChargedBefore,
    Money Charged,
    Money Relief,
    Money Headroom
);

/// <param name="Lines">For an adjustment, each line's difference from the version before.</param>
/// <param name="Head">The ledger's hash when it was issued.</param>
internal sealed record InvoiceShape(
    string Invoice,
    TradingPeriod Month,
    int Version,
    string Participant,
    TradingDay Date,
    TradingDay Due,
    Money Amount,
    Money Gst,
    Money Interest,
    Money Total,
    string WhoPays,
    string Head,
    LinesShape Lines
)
{
    public static IEnumerable<InvoiceShape> Of(IEnumerable<PublishedPeriod> months) =>
        from month in months
        let version = month.Publication
        from invoice in month.Invoices
        select new InvoiceShape(
            invoice.Reference,
            version.Period,
            version.Version,
            invoice.Participant,
            version.Date,
            version.Due,
            invoice.Lines.SettlementAmount,
            invoice.Gst,
            invoice.Interest,
            invoice.Total,
            invoice.WhoPays,
            version.Hash,
            new LinesShape(invoice.Lines)
        );
}
