using System;
using System.IO;
using Xunit;

namespace Promises.Tests.StaticTypes
{
    /// <summary>The rows of "What a handler may return" for Catch, Finally and Done.</summary>
    public class CatchTypeTests : StaticTypeTest
    {
        [Fact]
        public void Catch_HandlerGivesTheValueType_KeepsTheType()
        {
            Gives<Promise<int>>(Of(() => Failed.Catch(e => 0)), 0);
            Gives<Promise<int>>(Of(() => Failed.Catch(e => Promise.Resolve(2))), 2);
            Fails<Promise<int>>(Of(() => Failed.Catch(e => throw Failure)));
            Waits<Promise<int>>(Of(() => Failed.Catch(async e => { await Plain(); return 0; })), 0);
            Gives<Promise<string>>(Of(() => Promise.Reject<string>(new IOException()).Catch(e => null)));
            Waits<Promise<string>>(Of(() => Promise.Reject<string>(new IOException()).Catch(e => Typed())), "s");
            Waits<Promise<string>>(Of(() => Promise.Reject<string>(new IOException()).Catch(e => Foreign())), "s");
            Waits<Promise<string>>(Of(() => Promise.Reject<string>(new IOException()).Catch(e => TypedTask())), "s");
            Waits<Promise<string>>(Of(() => Promise.Reject<string>(new IOException()).Catch(e => TypedValueTask())), "s");
            Waits<Promise<string>>(Of(() => Promise.Reject<string>(new IOException()).Catch(e => Derived())), "s");
        }

        [Fact]
        public void Catch_TypedHandler_KeepsTheType()
        {
            Gives<Promise<int>>(Of(() => Failed.Catch((IOException e) => 0)), 0);
            Gives<Promise<int>>(Of(() => Failed.Catch<IOException>(e => 0)), 0);
            Gives<Promise<int>>(Of(() => Failed.Catch((Exception e) => 0)), 0);
            Fails<Promise<int>>(Of(() => Failed.Catch((IOException e) => throw Failure)));
            Fails<Promise<int>>(Of(() => Promise.Reject<int>(Failure).Catch((FormatException e) => 0)));
            Waits<Promise<string>>(Of(() => Promise.Reject<string>(new IOException()).Catch(async (IOException e) => { await Plain(); return "s"; })), "s");
            Waits<Promise<string>>(Of(() => Promise.Reject<string>(new IOException()).Catch((IOException e) => Typed())), "s");
            Waits<Promise<string>>(Of(() => Promise.Reject<string>(new IOException()).Catch((IOException e) => Foreign())), "s");
            Waits<Promise<string>>(Of(() => Promise.Reject<string>(new IOException()).Catch((IOException e) => TypedTask())), "s");
            Waits<Promise<string>>(Of(() => Promise.Reject<string>(new IOException()).Catch((IOException e) => TypedValueTask())), "s");
        }

        [Fact]
        public void Catch_HandlerGivesSomethingElse_HasNoValueAndWaits()
        {
            Gives<Promise>(Of(() => Failed.Catch(e => Ignore(e))));
            Gives<Promise>(Of(() => P.Catch(e => Ignore(e))));
            Gives<Promise>(Of(() => Failed.Catch((IOException e) => Ignore(e))));
            Fails<Promise>(Of(() => Promise.Reject(Failure).Catch((FormatException e) => Ignore(e))));
            Fails<Promise>(Of(() => FailedV.Catch(e => throw Failure)));
            Waits<Promise>(Of(() => Failed.Catch(async e => { await Plain(); })));
            Waits<Promise>(Of(() => FailedV.Catch<IOException>(async e => { await Plain(); })));
            Waits<Promise>(Of(() => Failed.Catch(e => Typed())));
            Waits<Promise>(Of(() => Failed.Catch(e => Foreign())));
            Waits<Promise>(Of(() => Failed.Catch(e => TypedTask())));
            Waits<Promise>(Of(() => Failed.Catch(e => TypedValueTask())));
            Waits<Promise>(Of(() => Failed.Catch(e => Plain())));
            Waits<Promise>(Of(() => Failed.Catch(e => PlainTask())));
            Waits<Promise>(Of(() => Failed.Catch(e => PlainValueTask())));
            Waits<Promise>(Of(() => Failed.Catch<IOException>(e => Typed())));
            Waits<Promise>(Of(() => Failed.Catch<IOException>(e => Foreign())));
            Waits<Promise>(Of(() => Failed.Catch<IOException>(e => TypedTask())));
            Waits<Promise>(Of(() => Failed.Catch<IOException>(e => TypedValueTask())));
            Waits<Promise>(Of(() => Failed.Catch<IOException>(e => Plain())));
            Waits<Promise>(Of(() => Failed.Catch<IOException>(e => PlainTask())));
            Waits<Promise>(Of(() => Failed.Catch<IOException>(e => PlainValueTask())));
        }

        [Fact]
        public void Finally_AnyHandler_KeepsTheTypeAndWaits()
        {
            Gives<Promise<int>>(Of(() => P.Finally(() => { })), 1);
            Gives<Promise<int>>(Of(() => P.Finally(() => 7)), 1);
            Gives<Promise>(Of(() => V.Finally(() => { })));
            Fails<Promise<int>>(Of(() => P.Finally(() => throw Failure)));
            Waits<Promise<int>>(Of(() => P.Finally(async () => { await Plain(); })), 1);
            Waits<Promise>(Of(() => V.Finally(async () => { await Plain(); return "s"; })));
            Waits<Promise<int>>(Of(() => P.Finally(() => Typed())), 1);
            Waits<Promise<int>>(Of(() => P.Finally(() => Foreign())), 1);
            Waits<Promise<int>>(Of(() => P.Finally(() => TypedTask())), 1);
            Waits<Promise<int>>(Of(() => P.Finally(() => TypedValueTask())), 1);
            Waits<Promise<int>>(Of(() => P.Finally(() => Plain())), 1);
            Waits<Promise<int>>(Of(() => P.Finally(() => PlainTask())), 1);
            Waits<Promise<int>>(Of(() => P.Finally(() => PlainValueTask())), 1);
            Waits<Promise<int>>(Of(() => P.Finally(() => Derived())), 1);
        }

        [Fact]
        public void Done_AnyHandler_ThrowsItsFailureAtTheHost()
        {
            ThrowsAtHost(() => Typed().Done());
            ThrowsAtHost(() => Typed().Done(x => { }));
            ThrowsAtHost(() => Plain().Done(() => { }));
            ThrowsAtHost(() => Typed().Done(x => { }, null));
            ThrowsAtHost(() => Plain().Done(() => { }, null));
            ThrowsAtHost(() => P.Done(x => Typed().Done(null, e => throw e)));
            ThrowsAtHost(() => P.Done(async x => { await Plain(); }));
            ThrowsAtHost(() => V.Done(async () => { await Plain(); }));
            ThrowsAtHost(() => P.Done(x => Typed()));
            ThrowsAtHost(() => P.Done(x => Foreign()));
            ThrowsAtHost(() => P.Done(x => TypedTask()));
            ThrowsAtHost(() => P.Done(x => TypedValueTask()));
            ThrowsAtHost(() => P.Done(x => Plain()));
            ThrowsAtHost(() => P.Done(x => PlainTask()));
            ThrowsAtHost(() => P.Done(x => PlainValueTask()));
            ThrowsAtHost(() => P.Done(x => Plain(), e => { }));
            ThrowsAtHost(() => Failed.Done(x => { }, e => PlainValueTask()));
            ThrowsAtHost(() => Failed.Done(x => Plain(), e => TypedTask()));
            ThrowsAtHost(() => Failed.Done(null, async e => { await Plain(); }));
            ThrowsAtHost(() => V.Done(() => Plain(), e => { }));
            ThrowsAtHost(() => FailedV.Done(() => { }, e => PlainValueTask()));
            ThrowsAtHost(() => FailedV.Done(() => Plain(), e => TypedTask()));
            ThrowsAtHost(() => FailedV.Done(null, async e => { await Plain(); }));
        }
    }
}
