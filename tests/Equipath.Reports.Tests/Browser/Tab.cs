using System.Collections.Concurrent;
using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace Equipath.Reports.Tests;

/// <summary>A page opened from a local file. Disposing of it fails the test if it complained or asked for anything.</summary>
internal sealed class Tab : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> _problems = new();
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("equipath-report-");

    private Tab(IPage page) => Page = page;

    public IPage Page { get; }

    public static async Task<Tab> Open(IBrowser browser, string markup, int width)
    {
        var tab = new Tab(await browser.NewPageAsync(
            new() { ViewportSize = new() { Width = width, Height = 860 }, Offline = true }));
        string path = Path.Combine(tab._folder.FullName, "report.html");
        string address = new Uri(path).AbsoluteUri;
        await File.WriteAllTextAsync(path, markup);
        tab.Page.SetDefaultTimeout(120_000);
        tab.Page.PageError += (_, error) => tab._problems.Enqueue(error);
        tab.Page.Console += (_, message) => tab.Note(message.Type is "error" or "warning", message.Text);
        tab.Page.Request += (_, request) => tab.Note(request.Url != address, $"asked for {request.Url}");
        await tab.Page.GotoAsync(address);
        await tab.Drawn();
        return tab;
    }

    /// <summary>Waits until every chart has caught up.</summary>
    public Task Drawn() =>
        Page.Locator("figure[aria-busy=true]").First.WaitForAsync(new() { State = WaitForSelectorState.Detached });

    public async Task Select(string list, string label)
    {
        await Page.SelectOptionAsync(list, new SelectOptionValue { Label = label });
        await Drawn();
    }

    public async Task<string> Text(string selector) => (await Page.InnerTextAsync(selector)).Replace('\u00a0', ' ');

    public async Task<string[]> Texts(string selector) => [.. await Page.Locator(selector).AllTextContentsAsync()];

    /// <summary>Presses the first button with this label in a part of the page, and reads the file that it saves.</summary>
    public async Task<string> Save(string part, string label)
    {
        var download = await Page.RunAndWaitForDownloadAsync(() => Page.Locator(part).GetByText(label).First.ClickAsync());
        return await File.ReadAllTextAsync(await download.PathAsync());
    }

    /// <summary>How far the page can be scrolled sideways, in pixels.</summary>
    public Task<int> Overhang() =>
        Page.EvaluateAsync<int>("document.documentElement.scrollWidth - document.documentElement.clientWidth");

    public async Task<string[]> SeriousAxeFindings() =>
    [
        .. (await Page.RunAxe(new AxeRunOptions { ResultTypes = [ResultType.Violations] })).Violations
            .Where(finding => finding.Impact is "serious" or "critical")
            .Select(finding => $"{finding.Id}: {finding.Nodes[0].Html}"),
    ];

    public async ValueTask DisposeAsync()
    {
        await Page.CloseAsync();
        _folder.Delete(recursive: true);
        Assert.True(_problems.IsEmpty, string.Join('\n', _problems));
    }

    private void Note(bool isProblem, string text)
    {
        if (isProblem)
        {
            _problems.Enqueue(text);
        }
    }
}
