using System.CommandLine;

return new RootCommand("Plans vaccination and lockdown by group, and prices a fairer outcome.").Parse(args).Invoke();
