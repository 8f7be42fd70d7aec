namespace Settlement.Fuzz;

internal sealed class Nem12Target : FileTarget
{
    public override string Words =>
        "100,NEM12 NEM13 \n200, \n300, \n400, \n500, \n900\n ,A, ,V, ,S14, ,N, E1 B1 Q1 MWh kWh Wh ,5, ,10, ,15, "
        + "20991231 20000101 1e9 - "
        + "999999999.999999999 \" \u001A";

    public override IEnumerable<byte[]> Seeds =>
        [
            Bytes($"100,NEM12,,A,B\n200,M1,E1,1,E1,,,kWh,30,\n{Day(1, 48, "A")}{Day(2, 48, "E52")}{Day(1, 48, "F")}900\n"),
            Bytes(
                $"200,M1,E1B1Q1,1,B1,,,Wh,15,\n{Day(1, 96, "V")}400,1,9,A,,\n400,10,96,N,,\n500,O,,,\n"
                    + $"200,M1,E1B1Q1,2,Q1,,,kvarh,30,\n{Day(1, 48, "A")}"
            ),
            Bytes(
                $"100,NEM12\n200,M2,E1,1,E1,,,MWh,5,\n{Day(3, 288, "A")}900\n100,NEM12\n200,m2,E2,1,E2,,,MWh,30,\n"
                    + $"{Day(3, 48, "S")}900"
            ),
        ];

    protected override void Parse(byte[] input) => Read("a.csv", input, Markets.Default, new ReadOptions());

    private static string Day(int day, int values, string quality) =>
        $"300,2022010{day},1.25{string.Concat(Enumerable.Repeat(",7", values - 1))},{quality},,,20220109060000,\n";
}
