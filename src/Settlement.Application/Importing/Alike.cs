namespace Settlement.Application.Importing;

/// <summary>One finding speaks for all the rows that are like its first.</summary>
internal static class Alike
{
    private const int MostNamed = 10;

    /// <summary>A sentence that names all but the first, or nothing if there is only one.</summary>
    public static string Others(IEnumerable<string> names)
    {
        var others = names.Skip(1).ToList();
        var unnamed = others.Count > MostNamed ? "; and others" : "";
        return others.Count == 0
            ? ""
            : $" The same goes for {Cell.Display(others.Count)} more: {string.Join("; ", others.Take(MostNamed))}{unnamed}.";
    }
}
