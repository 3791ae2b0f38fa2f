<<define "groups">>
    <group id="calendar_<<.Name>>">
      <extension<<if .HasRanges>> type="hybrid-1"<<end>>>
        <list> %0 %1 %2 </list>
        <supports>
<<- range $branch := .Branches>><<range .Keys>><<$ids := compact .>><<range $branch.Segments>>
          (<<$ids>>,<<compact .Interval>>,<<.Offset>>)
<<- end>><<end>><<end>>
        </supports>
      </extension>
<<- range .Subscripts>>
      <args> m<<.>> <<$.Second>><<.>> <<$.Name>>_offset<<.>> </args>
<<- end>>
    </group>
<<- template "sum" .>>
<<- end>>
