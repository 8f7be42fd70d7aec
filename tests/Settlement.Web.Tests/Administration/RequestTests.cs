using System.Net.Http.Headers;
using System.Net.Sockets;
using Settlement.Web.Tests.Support;
using static System.FormattableString;

namespace Settlement.Web.Tests.Administration;

public class RequestTests
{
    [Fact]
    public async Task Head_is_answered_as_get_is_for_each_caller_and_with_no_body()
    {
        const string Statement = "/api/v1/months/2016-10/statements/ALPHA/statement.csv";
        await using var portal = await TestPortal.Start();
        var (anyone, alpha) = (portal.Anonymous(), await portal.SignedIn("alpha"));
        (Caller, string, int)[] asked =
        [
            (anyone, "/health", 200),
            (anyone, "/market", 200),
            (anyone, "/api/v1/public/months", 200),
            (anyone, "/nothing", 404),
            (anyone, "/log", 302),
            (anyone, Statement, 401),
            (alpha, Statement, 200),
            (alpha, "/log", 403),
            (portal.Api("beta"), Statement, 403),
        ];

        // They share a connection, so a body after a HEAD would spoil the next answer.
        foreach (var (caller, path, status) in asked)
        {
            var (head, get) = ((await caller.Send("HEAD", path)).Is(status), (await caller.Get(path)).Is(status));
            Assert.Equal(get.ContentHeaders.ContentType, head.ContentHeaders.ContentType);
        }

        using var socket = new TcpClient();
        await socket.ConnectAsync(portal.Url.Host, portal.Url.Port);
        await socket.GetStream().WriteAsync("HEAD /market HTTP/1.1\r\nHost: portal\r\nConnection: close\r\n\r\n"u8.ToArray());
        using var answer = new StreamReader(socket.GetStream());
        Assert.Equal("", (await answer.ReadToEndAsync()).Split("\r\n\r\n", 2)[1]);
    }

    [Fact]
    public async Task An_import_takes_over_a_thousand_files_and_too_many_are_refused_with_the_limit()
    {
        await using var portal = await TestPortal.Start();
        var (api, browser) = (portal.Api("olive"), await portal.SignedIn("olive"));
        var token = await browser.FormToken();

        (await browser.Send("POST", "/import", Holidays(1_100, token))).Is(200, "1,100");
        var stored = (await api.Send("POST", "/api/v1/imports", Holidays(1_100))).Is(200);
        Assert.Equal(1_100, stored["datasets"][0].GetProperty("new").GetInt32());

        (await api.Send("POST", "/api/v1/imports", Holidays(10_001))).Is(413, "more than 10,000 files");
        (await browser.Send("POST", "/import", Holidays(10_500, token))).Is(413, "more than 10,000 files");

        using var broken = new StringContent(
            "--cut\r\nContent-Dis",
            MediaTypeHeaderValue.Parse("multipart/form-data; boundary=cut")
        );
        (await api.Send("POST", "/api/v1/imports", broken)).Is(400);
    }

    private static MultipartFormDataContent Holidays(int files, params (string Name, string Value)[] fields)
    {
        var form = new MultipartFormDataContent();
        Array.ForEach(fields, field => form.Add(new StringContent(field.Value), field.Name));
        for (var day = 0; day < files; day++)
        {
            form.Add(
                new StringContent(Invariant($"holiday,name\n{new DateOnly(2040, 1, 1).AddDays(day):O},Rest\n")),
                "files",
                $"{day}.csv"
            );
        }

        return form;
    }
}
