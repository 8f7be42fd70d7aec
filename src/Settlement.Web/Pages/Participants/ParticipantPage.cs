using Microsoft.AspNetCore.Mvc;
using Settlement.Web.Hosting;
using Settlement.Web.Html;

namespace Settlement.Web.Pages.Participants;

/// <summary>A page about one version of one participant's month.</summary>
internal abstract class ParticipantPage : PortalPage
{
    /// <summary>Null for the latest.</summary>
    [BindProperty(SupportsGet = true)]
    public int? Version { get; set; }

    /// <summary>The pages above: staff come from the month, and a participant from its list of statements.</summary>
    public (string Text, string Href)[] Above =>
        Actor.SeesEverything
            ? [Menu.Periods(Market), ($"{Period}", $"/months/{Period}"), (Participant, Links.Participant(Participant))]
            : [("Statements", Links.Participant(Actor.Participant!))];

    /// <summary>A line, or with null the settlement amount, as a link to its explanation.</summary>
    public static Link Amount(PublishedStatement published, Enum? line) =>
        Opened(
            published,
            line is null ? published.Statement.SettlementAmount : published.Statement[line],
            new Address(published.Statement.Participant) { Line = line }
        );

    public static Link Opened(PublishedStatement published, object value, Address at) =>
        new(value, Links.Explanation(published.Version.Period, published.Version.Version, null, at));
}
