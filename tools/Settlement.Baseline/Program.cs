using DuckDB.NET.Data;

// The settlement in DuckDB, to measure the engine against. With no arguments it does nothing, and stands for an empty program.
if (args is [var folder, var first, var last, var output])
{
    Settle(folder, first, last, output);
}

if (args is [("ircr" or "scada") and var script, var meters, var results])
{
    Execute(
        Script($"{script}.sql")
            .Replace("$folder", Escape(meters), StringComparison.Ordinal)
            .Replace("$output", Escape(results), StringComparison.Ordinal)
    );
}

static string Script(string name) => File.ReadAllText(Path.Join(AppContext.BaseDirectory, name));

static void Execute(string sql)
{
    using var connection = new DuckDBConnection("DataSource=:memory:");
    connection.Open();
    using var command = connection.CreateCommand();
    command.CommandText = sql;
    command.ExecuteNonQuery();
}

static void Settle(string folder, string first, string last, string output) =>
    Execute(
        Script("settlement.sql")
            .Replace("$readings", Readings(folder), StringComparison.Ordinal)
            .Replace(
                "$dispatch",
                Optional(folder, "dispatch", "facility, start, \"end\", instructed_mw"),
                StringComparison.Ordinal
            )
            .Replace(
                "$obligations",
                Optional(folder, "obligations", "facility, start, \"end\", rcoq_mw"),
                StringComparison.Ordinal
            )
            .Replace(
                "$shortfalls",
                Optional(folder, "shortfalls", "participant, kind, start, \"end\", mw"),
                StringComparison.Ordinal
            )
            .Replace("$folder", Escape(folder), StringComparison.Ordinal)
            .Replace("$first", Escape(first), StringComparison.Ordinal)
            .Replace("$last", Escape(last), StringComparison.Ordinal)
            .Replace("$output", Escape(output), StringComparison.Ordinal)
    );

// Types are given, so that DuckDB spends nothing on sniffing them.
static string Readings(string folder)
{
    var files = Directory
        .GetFiles(folder, "*.csv.gz")
        .ToLookup(file => Path.GetFileName(file).StartsWith("facility-scada", StringComparison.Ordinal));
    return string.Join(
        " UNION ALL ",
        files.Select(alike =>
        {
            var columns = alike.Key
                ? "a: 'VARCHAR', b: 'VARCHAR', \"at\": 'TIMESTAMP', c: 'VARCHAR', facility: 'VARCHAR', mwh: 'DOUBLE', d: "
                    + "'VARCHAR', e: 'VARCHAR'"
                : "facility: 'VARCHAR', \"at\": 'TIMESTAMP', mwh: 'DOUBLE'";
            return "SELECT facility, \"at\", mwh FROM "
                + $"read_csv([{string.Join(", ", alike.Select(file => $"'{Escape(file)}'"))}], header = true, "
                + $"auto_detect = false, columns = {{{columns}}})";
        })
    );
}

static string Optional(string folder, string dataset, string columns) =>
    File.Exists(Path.Join(folder, $"{dataset}.csv"))
        ? $"csv('{dataset}')"
        : $"(SELECT * FROM (VALUES ({string.Join(", ", columns.Split(',').Select(_ => "NULL::VARCHAR"))})) AS "
            + $"absent({columns}) WHERE false)";

static string Escape(string text) => text.Replace("'", "''", StringComparison.Ordinal);
