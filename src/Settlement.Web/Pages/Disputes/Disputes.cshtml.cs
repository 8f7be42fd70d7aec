namespace Settlement.Web.Pages.Disputes;

internal sealed class DisputesPage : PortalPage
{
    /// <summary>The open ones first.</summary>
    public IReadOnlyList<Dispute> Disputes { get; private set; } = [];

    protected override async Task Load() =>
        Disputes = [.. (await Send(new ListDisputes())).OrderBy(dispute => dispute.State != DisputeState.Open)];
}
