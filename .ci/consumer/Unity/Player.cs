using System;
using System.Linq;
using System.Reflection;
using System.Xml.Linq;
using Promises;
using Promises.Samples;
using UnityEngine;

/// <summary>Plays the package's sample to its end on Mono, and checks that what link.xml names is there to keep.</summary>
internal static class Player
{
    private static void Main(string[] args)
    {
        var countdown = new Countdown();
        countdown.Start();
        Time.deltaTime = 0.25f;
        for (var frame = 1; frame <= 12; frame++)
        {
            countdown.Update();
            Check(countdown.Label == "Go" == (frame == 12), $"The label is {countdown.Label} in frame {frame}.");
        }

        countdown.OnDestroy();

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
