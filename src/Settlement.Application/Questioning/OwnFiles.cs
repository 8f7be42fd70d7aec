namespace Settlement.Application.Questioning;

/// <summary>A participant's own files, read and set against the codes that it may use.</summary>
/// <param name="Participant">The one that was named, or the only one that the files point to; null if they cover several.</param>
/// <param name="IsNamed">Whether the participant was named, so that a table is taken to list all its rows.</param>
/// <param name="Facts">Its own rows of input.</param>
/// <param name="Given">The datasets of input that the files have, even with no rows.</param>
internal sealed record OwnFiles(
    string? Participant,
    bool IsNamed,
    IReadOnlyList<OwnFigure> Figures,
    Facts Facts,
    IReadOnlyList<Dataset> Given,
    Problems Problems
)
{
    /// <summary>Whether the files say something even if they have no row: that the participant had none.</summary>
    public bool ListsAllRows => IsNamed && Given.Any(dataset => !dataset.IsMetered);
}
