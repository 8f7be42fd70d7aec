using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using Settlement.Files.Documents;

namespace Settlement.Files.Tests;

public sealed class LicenceTests
{
    [Fact]
    public void Every_package_in_the_tool_has_a_permissive_licence_but_the_one_that_the_docs_name()
    {
        var restored = JsonSerializer.Deserialize<JsonElement>(
            File.ReadAllText(Path.Join(Places.Root, "artifacts", "obj", "Settlement.Cli", "project.assets.json"))
        );
        var folders = restored.GetProperty("packageFolders").EnumerateObject().Select(folder => folder.Name).ToList();

        var others =
            from library in restored.GetProperty("libraries").EnumerateObject()
            where library.Value.GetProperty("type").GetString() == "package"
            let folder = folders
                .Select(root => Path.Join(root, library.Value.GetProperty("path").GetString()))
                .First(Directory.Exists)
            let licence = XElement
                .Load(Directory.GetFiles(folder, "*.nuspec").Single())
                .Descendants()
                .FirstOrDefault(element => element.Name.LocalName == "license")
                ?.Value
            where licence is not ("MIT" or "Apache-2.0" or "BSD-2-Clause" or "BSD-3-Clause" or "PostgreSQL")
            where licence is null || !IsMitFile(Path.Join(folder, licence))
            select library.Name.Split('/')[0];

        Assert.Equal(["Microsoft.Data.SqlClient.SNI.runtime"], others);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_font_that_invoices_embed_is_under_the_Open_Font_License(bool isBold)
    {
        var fonts = new PdfFonts();
        var font = fonts.GetFont(fonts.ResolveTypeface(PdfFonts.Regular, isBold, italic: false).FaceName);

        Assert.True(font.AsSpan().IndexOf(Encoding.BigEndianUnicode.GetBytes("licensed under the SIL Open Font License")) > 0);
    }

    // A package may name a file in place of a licence's code.
    private static bool IsMitFile(string path) =>
        File.Exists(path) && File.ReadLines(path).First().Contains("MIT License", StringComparison.Ordinal);
}
