namespace Settlement.Cli.Output;

internal static class Prose
{
    private const int Width = 118;

    /// <summary>A sentence broken between words, with its later lines set in under the first.</summary>
    public static Report Wrapped(this Report report, string lead, string text)
    {
        var line = lead;
        foreach (var word in text.Split(' '))
        {
            if (line.Length > lead.Length && line.Length + word.Length > Width)
            {
                report.Line(line.TrimEnd());
                line = new string(' ', lead.Length);
            }

            line += word + " ";
        }

        return report.Line(line.TrimEnd());
    }
}
