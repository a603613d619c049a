using System;
using System.Linq;
using System.Reflection;
using System.Xml.Linq;
using Promises;
using Promises.EngineTests;
using Promises.Samples;
using UnityEngine;

/// <summary>Plays the package's sample to its end on Mono, as a built game, and checks that what link.xml names is there to keep.</summary>
internal static class Player
{
    private static void Main(string[] args)
    {
        var unity = new FakeUnity();
        unity.Play();
        var panel = new GameObject("Panel");
        panel.AddComponent<CanvasGroup>();
        panel.AddComponent<Fader>();
        for (var frame = 1; frame <= 9; frame++)
        {
            unity.Frame(seconds: 0.25f);
            var isDestroyed = panel == null;
            Check(isDestroyed == (frame == 9), $"The panel must last for two seconds after its first frame, but this is frame {frame}.");
        }

        unity.Quit();
        Check(FakeUnity.Console.IsEmpty, string.Join(Environment.NewLine, FakeUnity.Console));

        foreach (var kept in XDocument.Load(args[0]).Descendants("type"))
        {
            var name = $"{kept.Attribute("fullname").Value.Replace('/', '+')}, {kept.Parent.Attribute("fullname").Value}";
            var members = Type.GetType(name, throwOnError: true).GetTypeInfo().DeclaredMembers.Select(member => member.Name);
            Check(kept.Elements().All(member => members.Contains(member.Attribute("name").Value)), $"link.xml names a member that {name} lacks.");
        }

        Console.WriteLine("The sample ran on Mono.");
    }

    // The package's analyzer must warn of this.
    public static void Float() => Promise.Resolve();

    private static void Check(bool condition, string problem)
    {
        if (!condition)
        {
            throw new InvalidOperationException(problem);
        }
    }
}
