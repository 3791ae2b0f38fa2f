<<define "groups">>
    <group id="calendar_<<.Name>>">
      <extension>
        <list> %0 %1 %2 </list>
        <supports>
<<rows "          (" "," ")\n" .Points>>        </supports>
      </extension>
      <<- template "args" .>>
    </group>
<<- end>>
