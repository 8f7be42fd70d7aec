using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.RateLimiting;
using Settlement.Files.Writing;
using Settlement.Web.Hosting;
using Settlement.Web.Html;
using Settlement.Wem.Loads;

namespace Settlement.Web.Pages.Loads;

[EnableRateLimiting(RequestLimits.Settling)]
internal sealed class InputDraftPage : MeterDataPage
{
    [FromRoute]
    public long Entry { get; set; }

    public DraftInFull Full { get; private set; } = null!;

    public IEnumerable<Block> Blocks => LoadReports.Of(Full.Derived, Full.Adoption is null ? Full.Held : null).Screen;

    /// <summary>A retailer leads to its meters once their IRCRs are adopted.</summary>
    public Table Linked(Table table) =>
        Full is { Adoption: not null, Derived: MonthIrcr ircr }
            ? table with
            {
                Rows = table.Rows.Select(row =>
                    (object?[])[new Link(row[0], Links.Meters(Cell.Text(row[0]), ircr.Month)), .. row[1..]]
                ),
            }
            : table;

    public Task<IActionResult> OnPostAsync(string? note) =>
        Act(async () =>
        {
            var draft = await Send(new FindInputDraft(Entry));
            var adopted = await Send(new AdoptInput(draft.Derivation, draft.Days, Entry, Typed.Text(note)));
            var touched =
                adopted.Touched.Count == 0
                    ? ""
                    : $" This changes the input of {Wording.Listed(adopted.Touched.Select(each => $"{each.Period}"))}, "
                        + "already published.";
            return Done($"Adopted {adopted.Adoption.Draft.Title}.{touched}", "/loads");
        });

    protected override async Task Load()
    {
        Full = await Send(new ReadInputDraft(Entry));
        Problems.AddRange(Full.Derived.Warnings);
    }
}
