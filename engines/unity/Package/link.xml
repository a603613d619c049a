<linker>
  <assembly fullname="mscorlib">
    <!-- Promise.Core finds these by name, to wait for a task whose type it learns only at run time. -->
    <type fullname="System.Threading.Tasks.Task`1">
      <property name="Result" />
    </type>
    <type fullname="System.Threading.Tasks.ValueTask`1">
      <method name="AsTask" />
    </type>
    <type fullname="System.Runtime.CompilerServices.ConfiguredTaskAwaitable`1">
      <method name="GetAwaiter" />
    </type>
    <type fullname="System.Runtime.CompilerServices.ConfiguredValueTaskAwaitable`1">
      <method name="GetAwaiter" />
    </type>
    <type fullname="System.Runtime.CompilerServices.ConfiguredTaskAwaitable/ConfiguredTaskAwaiter">
      <method name="GetResult" />
    </type>
    <type fullname="System.Runtime.CompilerServices.ConfiguredValueTaskAwaitable/ConfiguredValueTaskAwaiter">
      <method name="GetResult" />
    </type>
    <type fullname="System.Runtime.CompilerServices.ConfiguredTaskAwaitable`1/ConfiguredTaskAwaiter">
      <property name="IsCompleted" />
      <method name="GetResult" />
    </type>
    <type fullname="System.Runtime.CompilerServices.ConfiguredValueTaskAwaitable`1/ConfiguredValueTaskAwaiter">
      <property name="IsCompleted" />
      <method name="GetResult" />
    </type>

    <!-- And these, to carry AsyncLocal values without the SynchronizationContext, as Mono's own tasks do. -->
    <type fullname="System.Threading.ExecutionContext">
      <method name="FastCapture" />
      <method name="Run" />
    </type>
  </assembly>
</linker>
