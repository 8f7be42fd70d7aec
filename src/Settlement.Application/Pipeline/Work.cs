namespace Settlement.Application.Pipeline;

/// <summary>How far a long activity has got, in units of its own.</summary>
internal sealed record Work(string Activity, long Done, long Total);
