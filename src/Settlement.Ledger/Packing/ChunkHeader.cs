namespace Settlement.Ledger.Packing;

/// <summary>
/// How a chunk of packed readings or of a series begins: a format byte, the minutes in an interval, and the sources (file, sheet,
/// entry).
/// </summary>
/// <param name="Format">The format that is written.</param>
/// <param name="EarlierFormat">A format that is still read. It differs only in that it does not record the minutes.</param>
/// <param name="EarlierMinutes">The minutes in an interval of every chunk in the earlier format.</param>
internal sealed record ChunkHeader(byte Format, byte EarlierFormat, int EarlierMinutes)
{
    /// <param name="entry">The entry being written, which is where values that name no import come from.</param>
    public void Write(BinaryWriter writer, IntervalGrid grid, List<Source> sources, long entry)
    {
        writer.Write(Format);
        writer.Write7BitEncodedInt(grid.Minutes);
        writer.Write7BitEncodedInt(sources.Count);
        foreach (var source in sources)
        {
            writer.Write(source.File);
            writer.Write(source.Sheet ?? "");
            writer.Write7BitEncodedInt64(source.Import ?? entry);
        }
    }

    /// <summary>Gives the sources. A chunk with intervals of another length than the grid's is refused.</summary>
    public Source[] Read(BinaryReader reader, IntervalGrid grid)
    {
        var format = reader.ReadByte();
        if (format != Format && format != EarlierFormat)
        {
            throw new InvalidDataException("The readings are in an unknown format.");
        }

        var minutes = format == Format ? reader.Read7BitEncodedInt() : EarlierMinutes;
        if (minutes != grid.Minutes)
        {
            throw new InvalidDataException(
                $"The stored intervals are {minutes} minutes long, but the market's are {grid.Minutes}."
            );
        }

        var count = reader.Read7BitEncodedInt();
        var sources =
            count <= reader.BaseStream.Length
                ? new Source[count]
                : throw new InvalidDataException("There are more sources than bytes.");
        for (var i = 0; i < sources.Length; i++)
        {
            sources[i] = new Source(
                reader.ReadString(),
                reader.ReadString() is { Length: > 0 } sheet ? sheet : null,
                reader.Read7BitEncodedInt64()
            );
        }

        return sources;
    }
}
