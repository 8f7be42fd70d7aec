namespace Settlement.Files.Nem12;

/// <summary>A record is malformed. The reader reports it against its line, and goes on to the next.</summary>
internal sealed class Nem12Exception(string cause) : Exception(cause);
