<<define "groups">>
    <group id="calendar_<<.Name>>">
      <extension>
        <list> %0 %1 %2 %3 </list>
        <supports>
<<rows "          (" "," ")\n" .Paths>>        </supports>
      </extension>
<<- range .Subscripts>>
      <args> m<<.>> <<$.Name>>_low<<.>> <<$.Name>>_up<<.>> <<$.Name>>_offset<<.>> </args>
<<- end>>
    </group>
    <group id="calendar_<<.Name>>_between">
      <intension> le(%0,%1) </intension>
<<- range .Subscripts>>
      <args> <<$.Name>>_low<<.>> <<$.Second>><<.>> </args>
      <args> <<$.Second>><<.>> <<$.Name>>_up<<.>> </args>
<<- end>>
    </group>
<<- template "sum" .>>
<<- end>>
