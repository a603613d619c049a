<linker>
  <assembly fullname="mscorlib">
    <!-- Promise.Core finds these by name, to wait for a task whose type it learns only at run time. -->
    <type fullname="System.Threading.Tasks.Task`1">
      <property name="Result" />
    </type>
    <type fullname="System.Threading.Tasks.ValueTask`1">
      <method name="AsTask" />
      <method name="Preserve" />
    </type>
    <type fullname="System.Runtime.CompilerServices.ConfiguredTaskAwaitable" preserve="fields" />
    <type fullname="System.Runtime.CompilerServices.ConfiguredTaskAwaitable`1" preserve="fields">
      <method name="GetAwaiter" />
    </type>
    <type fullname="System.Runtime.CompilerServices.ConfiguredTaskAwaitable/ConfiguredTaskAwaiter" preserve="fields" />
    <type fullname="System.Runtime.CompilerServices.ConfiguredTaskAwaitable`1/ConfiguredTaskAwaiter" preserve="fields">
      <method name="GetResult" />
    </type>
    <type fullname="System.Runtime.CompilerServices.ConfiguredValueTaskAwaitable" preserve="fields" />
    <type fullname="System.Runtime.CompilerServices.ConfiguredValueTaskAwaitable`1" preserve="fields">
      <method name="GetAwaiter" />
    </type>
    <type fullname="System.Runtime.CompilerServices.ConfiguredValueTaskAwaitable`1/ConfiguredValueTaskAwaiter">
      <method name="GetResult" />
    </type>

    <!-- And these, to carry AsyncLocal values without the SynchronizationContext, as Mono's own tasks do. -->
    <type fullname="System.Threading.ExecutionContext">
      <method name="FastCapture" />
      <method name="Run" />
      <field name="s_dummyDefaultEC" />
    </type>
  </assembly>
</linker>
