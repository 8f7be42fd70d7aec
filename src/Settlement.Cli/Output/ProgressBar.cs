namespace Settlement.Cli.Output;

/// <summary>
/// One line that is redrawn in place. It stays hidden for short work, and where standard error is not a screen.
/// </summary>
internal sealed class ProgressBar(TextWriter? screen) : IProgress<Work>
{
    private const int Width = 30;
    private const int QuietMilliseconds = 250;
    private const int RedrawMilliseconds = 80;

    private readonly Lock gate = new();
    private long nextDraw = Environment.TickCount64 + QuietMilliseconds;
    private bool isShown;

    public void Report(Work value)
    {
        lock (gate)
        {
            if (screen is null || Environment.TickCount64 < nextDraw)
            {
                return;
            }

            var percent = (int)Math.Clamp(value.Done * 100 / Math.Max(1, value.Total), 0, 100);
            var filled = percent * Width / 100;
            screen.Write($"\r\e[K{value.Activity} {new string('█', filled)}{new string('░', Width - filled)} {percent}%");
            (nextDraw, isShown) = (Environment.TickCount64 + RedrawMilliseconds, true);
        }
    }

    public void Clear()
    {
        lock (gate)
        {
            screen?.Write(isShown ? "\r\e[K" : "");
            isShown = false;
        }
    }
}
