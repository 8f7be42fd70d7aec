namespace Settlement.Web.Pages.Participants;

internal sealed class StatementsPage : PortalPage
{
    public IReadOnlyList<PublishedStatement> Statements { get; private set; } = [];

    protected override async Task Load() => Statements = await Send(new ListStatements(Participant));
}
