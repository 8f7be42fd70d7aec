namespace Settlement.Wem.Tests.Series;

public sealed class HeadroomTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(12)]
    public void Each_total_gains_what_is_left_of_the_limit_and_never_loses(int perHour)
    {
        var random = new Seeded(2013);
        for (var count = 0; count <= 300; count++)
        {
            var limit = random.Quantity(0, 9_000);
            var energies = Enumerable.Range(0, count).Select(_ => random.Quantity(-100, 9_000 / perHour)).ToList();
            var before = energies.ConvertAll(_ => random.Quantity(0, 1_000));
            var totals = before.Select(Megawatts.Of).ToArray();
            var readings = energies.Select(energy => Reading.OfMillionths((long)(energy * 1_000_000))).ToArray();

            Headroom.Add(totals, Megawatts.Of(limit), readings, perHour);

            Assert.Equal(
                before.Zip(energies, (total, energy) => total + Math.Max(0, limit - (energy * perHour))),
                totals.Select(total => total.Value)
            );
        }
    }
}
