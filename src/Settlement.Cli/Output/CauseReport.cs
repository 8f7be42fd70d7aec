namespace Settlement.Cli.Output;

/// <summary>Each change of input, where it was written, and its largest effects.</summary>
internal static class CauseReport
{
    private const int MostEffects = 4;

    public static Report AddTo(Report report, IEnumerable<KeptCause> causes)
    {
        foreach (var cause in causes)
        {
            report.Line($"- {cause.Description}{(cause.Origin is null ? "" : $", at {cause.Origin}")}");
            var effects = cause
                .Effects.Select(effect => (effect.Participant, effect.Line, Amount: Money.Round(effect.Difference)))
                .OrderByDescending(effect => effect.Amount.Size)
                .ToList();

            // One more line takes no more room than its count would.
            var shown = effects.Count == MostEffects + 1 ? effects.Count : MostEffects;
            foreach (var (participant, line, amount) in effects.Take(shown))
            {
                report.Line($"  {Cell.Display(amount), 16}  {participant} {line}");
            }

            if (effects.Count == 0 || effects.Count > shown)
            {
                report.Line(
                    $"  {Cell.Display(effects.Skip(shown).Total(effect => effect.Amount)), 16}  "
                        + $"{(effects.Count == 0 ? "no statement changes" : Cell.Count(effects.Count - shown, "smaller line"))}"
                );
            }
        }

        return report;
    }
}
