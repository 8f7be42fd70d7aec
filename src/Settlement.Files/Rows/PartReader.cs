using System.Globalization;
using System.Xml;
using DocumentFormat.OpenXml.Packaging;
using Settlement.Files.Containers;

namespace Settlement.Files.Rows;

/// <summary>
/// Streams one XML part of a workbook in bounded memory. An <see cref="XmlReader"/> alone holds a whole node, and every element
/// that is open.
/// </summary>
internal sealed class PartReader : IDisposable
{
    private const int LongestNode = 1 << 20;
    private const int MostDepth = 64;

    private readonly CheckedStream stream;

    public PartReader(OpenXmlPart part)
    {
        stream = new CheckedStream(part.GetStream(FileMode.Open, FileAccess.Read)) { MostBytes = LongestNode };
        Node = XmlReader.Create(
            stream,
            new XmlReaderSettings
            {
                CloseInput = true,
                DtdProcessing = DtdProcessing.Prohibit,
                CheckCharacters = false,
            }
        );
    }

    /// <summary>The current node. Move on with <see cref="Read"/>, not with its own methods.</summary>
    public XmlReader Node { get; }

    public bool Read()
    {
        stream.MostBytes = stream.Position + LongestNode;
        var isRead = Node.Read();
        if (isRead && Node.Depth > MostDepth)
        {
            throw new InvalidDataException("Its elements are nested too deeply.");
        }

        return isRead;
    }

    public bool IsAt(string element) => Node.NodeType == XmlNodeType.Element && Node.LocalName == element;

    /// <summary>Whether the current element is a switch of that name, and is not turned off.</summary>
    public bool IsOn(string element) => IsAt(element) && Attribute("val") is not ("0" or "false");

    public bool Flag(string name) => Node.GetAttribute(name) is "1" or "true";

    public int? Index(string name) =>
        int.TryParse(Node.GetAttribute(name), NumberStyles.None, CultureInfo.InvariantCulture, out var index) ? index : null;

    /// <summary>An attribute of the current element, in whichever namespace: a strict workbook has its own.</summary>
    public string? Attribute(string name)
    {
        string? value = null;
        while (value is null && Node.MoveToNextAttribute())
        {
            value = Node.LocalName == name ? Node.Value : null;
        }

        Node.MoveToElement();
        return value;
    }

    public void Dispose() => Node.Dispose();
}
