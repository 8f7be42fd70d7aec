using System.Diagnostics;
using System.Text;
using Settlement.Pjm;
using Settlement.Wem;
using Settlement.Wem.Weekly;

namespace Settlement.Fuzz;

/// <summary>A group of parsers, and how to give them any bytes.</summary>
internal abstract class Target
{
    // Searching one short line for a header makes tens of kilobytes of garbage, so only a runaway passes this ceiling.
    private const long BytesForAnyInput = 64 << 20;
    private const long BytesForEachByte = 64 << 10;

    protected static KnownMarkets Markets { get; } = new(WemMarket.Instance, PjmMarket.Instance, WeeklyWem.Instance);

    /// <summary>Small sound inputs, from which the fuzzer starts.</summary>
    public abstract IEnumerable<byte[]> Seeds { get; }

    /// <summary>Words that the parsers look for and the fuzzer would be slow to guess, with spaces between.</summary>
    public abstract string Words { get; }

    public static Target Named(string name) =>
        name switch
        {
            "text" => new TextTarget(),
            "cells" => new CellTarget(),
            "dates" => new DateTarget(),
            "sheets" => new SheetTarget(),
            "nem12" => new Nem12Target(),
            "packed" => new PackedTarget(),
            _ => throw new ArgumentException($"There is no target called {name}.", nameof(name)),
        };

    /// <summary>Throws if the input shows a fault. A refusal is not one.</summary>
    public void Check(byte[] input)
    {
        var before = GC.GetTotalAllocatedBytes();
        if (input.Length > 0)
        {
            Parse(input);
        }

        var allocated = GC.GetTotalAllocatedBytes() - before;
        Require(
            allocated <= BytesForAnyInput + (input.Length * BytesForEachByte),
            $"{allocated} bytes were allocated for {input.Length} of input."
        );
    }

    protected abstract void Parse(byte[] input);

    protected static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    protected static void Require(bool holds, string fault)
    {
        if (!holds)
        {
            throw new UnreachableException(fault);
        }
    }

    /// <summary>A value in the documented form. Each <paramref name="row"/> from 1 to 9 gives another.</summary>
    protected static string Sample(Column column, int row) =>
        column.Kind switch
        {
            ColumnKind.Text or ColumnKind.Code => $"A{row}",
            ColumnKind.Keyword => Keyword.Of(column.Choices[row % column.Choices.Count]),
            ColumnKind.Day => $"2023-11-0{row}",
            ColumnKind.Interval or ColumnKind.Timestamp => $"2023-11-0{row} 09:30",
            ColumnKind.Month => $"2023-0{row}",
            ColumnKind.Year => $"202{row}/{21 + row}",
            ColumnKind.Clock => $"0{row}:30",
            _ => $"{row}.5",
        };
}
