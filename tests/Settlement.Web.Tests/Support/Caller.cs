using System.Net;
using System.Net.Http.Headers;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Settlement.Web.Tests.Support;

internal sealed record Answer(
    string Asked,
    int Status,
    byte[] Bytes,
    HttpResponseHeaders Headers,
    HttpContentHeaders ContentHeaders
)
{
    public string Text => Encoding.UTF8.GetString(Bytes);

    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Bytes);

    public List<JsonElement> Items => [.. Json.GetProperty("items").EnumerateArray()];

    public JsonElement this[string name] => Json.GetProperty(name);

    public Answer Is(int status, params string[] words)
    {
        Assert.True(Status == status, $"{Asked} gave {Status}, not {status}.\n{Text}");
        Assert.All(words, word => Assert.Contains(word, WebUtility.HtmlDecode(Text), StringComparison.Ordinal));
        return this;
    }
}

/// <summary>A client with a token, or with cookies as a browser has. It follows no redirect.</summary>
internal sealed partial class Caller : IDisposable
{
    public Caller(Uri url, string token = null, CookieContainer cookies = null, X509ChainPolicy trust = null)
    {
        Cookies = cookies ?? new CookieContainer();
        Http = new HttpClient(
            new SocketsHttpHandler
            {
                AllowAutoRedirect = false,
                UseProxy = false,
                CookieContainer = Cookies,
                SslOptions = { CertificateChainPolicy = trust },
                Expect100ContinueTimeout = TimeSpan.FromMinutes(1),
            }
        )
        {
            BaseAddress = url,
        };
        Http.DefaultRequestHeaders.Authorization = token is null ? null : new AuthenticationHeaderValue("Bearer", token);
    }

    public HttpClient Http { get; }

    public CookieContainer Cookies { get; }

    public static HttpContent Json(string json) =>
        json is null ? null : new StringContent(json, Encoding.UTF8, "application/json");

    public static MultipartFormDataContent Upload(string name, string text, params (string Name, string Value)[] fields)
    {
        var form = new MultipartFormDataContent { { new StringContent(text), "files", name } };
        Array.ForEach(fields, field => form.Add(new StringContent(field.Value), field.Name));
        return form;
    }

    public Task<Answer> Get(string path) => Send("GET", path);

    public Task<Answer> Post(string path, string json = null) => Send("POST", path, Json(json));

    public async Task<Answer> Send(string method, string path, HttpContent content = null)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), path) { Content = content };
        request.Headers.ExpectContinue = content is MultipartFormDataContent;
        using var response = await Http.SendAsync(request);
        return new Answer(
            $"{method} {path}",
            (int)response.StatusCode,
            await response.Content.ReadAsByteArrayAsync(),
            response.Headers,
            response.Content.Headers
        );
    }

    public async Task<(string Name, string Value)> FormToken() =>
        ("__RequestVerificationToken", Token().Match((await Get("/sign-in")).Text).Groups[1].Value);

    /// <summary>Posts a form as a page would, with its anti-forgery token.</summary>
    public async Task<Answer> Submit(string path, params (string Name, string Value)[] fields) =>
        await Send(
            "POST",
            path,
            new FormUrlEncodedContent(
                fields.Append(await FormToken()).Select(field => KeyValuePair.Create(field.Name, field.Value))
            )
        );

    public Task<Answer> SignIn(string name, string password) => Submit("/sign-in", ("name", name), ("password", password));

    public void Dispose() => Http.Dispose();

    [GeneratedRegex("name=\"__RequestVerificationToken\" type=\"hidden\" value=\"([^\"]+)\"")]
    private static partial Regex Token();
}
