using Microsoft.AspNetCore.Mvc;
using Settlement.Web.Html;

namespace Settlement.Web.Pages.Audit;

internal sealed class EntryPage : PortalPage
{
    [FromRoute]
    public long Entry { get; set; }

    public LedgerEntry Found { get; private set; } = null!;

    public IReadOnlyList<StoredFile> Files { get; private set; } = [];

    public Link? Subject =>
        Found.Kind switch
        {
            EntryKind.Run => new Link($"Run {Entry}", $"/months/{Found.Subject}?run={Entry}"),
            EntryKind.Publication => new Link(Found.Subject, $"/months/{Found.Subject}"),
            EntryKind.Dispute => new Link($"Dispute {Entry}", $"/disputes/{Entry}"),
            EntryKind.Reply => new Link($"Dispute {Found.Subject}", $"/disputes/{Found.Subject}"),
            EntryKind.Approval => new Link($"Entry {Found.Subject}", $"/log/{Found.Subject}"),
            _ => null,
        };

    protected override async Task Load()
    {
        var log = await Send(new ReadLog());
        Found = log.Entries.FirstOrDefault(entry => entry.Sequence == Entry)
            ?? throw new NotFoundException($"There is no entry {Entry}. The last is {log.Entries.Count}.");
        Files = [.. log.Files.Where(file => file.Entry == Entry)];
    }
}
