<<define "groups">>
    <group id="calendar_<<.Name>>">
      <mdd>
        <list> %0 %1 %2 </list>
        <transitions>
<<- range $i, $branch := .Branches>><<range $.Values .Keys>>
          (root,<<.>>,class<<$i>>)
<<- end>><<end>>
<<- range $i, $branch := .Branches>><<range $second, $third := $.Dates .>>
          (class<<$i>>,<<$second>>,<<template "date" $third>>)
<<- end>><<end>>
<<- range .Values .Domains.Third>>
          (<<template "date" .>>,<<.>>,terminal)
<<- end>>
        </transitions>
      </mdd>
      <<- template "args" .>>
    </group>
<<- end>>

<<define "date">><<if lt . 0>>minus<<negate .>><<else>>date<<.>><<end>><<end>>
