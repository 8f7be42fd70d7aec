using Settlement.Web.Hosting;

namespace Settlement.Web.Html;

/// <summary>The links across the top of each page. The first is where a user lands.</summary>
internal static class Menu
{
    public static IReadOnlyList<(string Text, string Href)> For(Actor actor) =>
        actor.Role switch
        {
            Role.Operator =>
            [
                ("Months", "/months"),
                ("Import", "/import"),
                ("What-if", "/what-if"),
                ("Disputes", "/disputes"),
                ("Log", "/log"),
                ("Rules", "/rules"),
                ("Market", "/market"),
                ("Cycle", "/cycle"),
                ("Forecast", "/forecast"),
                ("Users", "/users"),
            ],
            Role.Auditor =>
            [
                ("Months", "/months"),
                ("Log", "/log"),
                ("Rules", "/rules"),
                ("What-if", "/what-if"),
                ("Disputes", "/disputes"),
                ("Market", "/market"),
                ("Cycle", "/cycle"),
                ("Forecast", "/forecast"),
                ("Users", "/users"),
            ],
            Role.Participant =>
            [
                ("Statements", Links.Participant(actor.Participant!)),
                ("Exposure", "/exposure"),
                ("Disputes", "/disputes"),
                ("Rules", "/rules"),
                ("Market", "/market"),
                ("Cycle", "/cycle"),
                ("Forecast", "/forecast"),
            ],
            _ => [("Market", "/market"), ("Cycle", "/cycle"), ("Forecast", "/forecast")],
        };
}
