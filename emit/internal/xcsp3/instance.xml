<?xml version="1.0" encoding="UTF-8"?>
<!--
<<range .Header>>  <<xmlComment .>>
<<end>>  Encoding: <<.Encoding>>

  To tie more variables to the calendar, add their args to each group.
  An end is the date after the last date worked.
-->
<<- $open := "var">><<$size := "">>
<<- if gt .Tasks 1>><<$open = "array">><<$size = printf " size=\"[%d]\"" .Tasks>><<end>>
<instance format="XCSP3" type="CSP">
  <variables>
    <<"<">><<$open>> id="m"<<$size>>><<template "domain" .IDs>> </<<$open>>>
<<- range .Relations>><<$domains := $.Domains .>>
    <<"<">><<$open>> id="<<.Second>>"<<$size>>><<template "domain" $domains.Virtual>> </<<$open>>>
    <<"<">><<$open>> id="<<.Third>>"<<$size>>><<template "domain" $domains.Real>> </<<$open>>>
<<- if and .Branches (eq $.Encoding "table")>>
    <<"<">><<$open>> id="<<.Name>>_offset"<<$size>>><<template "domain" $domains.Offset>> </<<$open>>>
<<- end>>
<<- end>>
  </variables>
  <constraints>
<<- range $r := .Relations>>
    <group id="calendar_<<.Name>>">
<<- if not .Branches>>
      <intension note="no machine is ever available, and this cannot hold"> lt(abs(add(%0,%1,%2)),0) </intension>
<<- else if eq $.Encoding "table">>
      <extension<<if $.HasRanges .>> type="hybrid-1"<<end>>>
        <list> %0 %1 %2 </list>
        <supports>
<<- range $branch := .Branches>><<range .Keys>><<$ids := compact .>><<range $branch.Segments>>
          (<<$ids>>,<<compact .Interval>>,<<.Offset>>)
<<- end>><<end>><<end>>
        </supports>
      </extension>
<<- range $.Subscripts>>
      <args> m<<.>> <<$r.Second>><<.>> <<$r.Name>>_offset<<.>> </args>
<<- end>>
    </group>
    <group id="calendar_<<.Name>>_sum">
      <intension> eq(%2,add(%1,%0)) </intension>
<<- else if eq $.Encoding "points">>
      <extension>
        <list> %0 %1 %2 </list>
        <supports>
<<rows "          (" "," ")\n" .Points>>        </supports>
      </extension>
<<- else>>
      <mdd>
        <list> %0 %1 %2 </list>
        <transitions>
<<- range $i, $branch := .Branches>><<range $.Values .Keys>>
          (root,<<.>>,class<<$i>>)
<<- end>><<end>>
<<- range $i, $branch := .Branches>><<range $virtual, $real := $.Dates .>>
          (class<<$i>>,<<$virtual>>,<<template "date" $real>>)
<<- end>><<end>>
<<- range $.Values ($.Domains .).Real>>
          (<<template "date" .>>,<<.>>,terminal)
<<- end>>
        </transitions>
      </mdd>
<<- end>>
<<- $first := "m">><<if and .Branches (eq $.Encoding "table")>><<$first = printf "%s_offset" .Name>><<end>>
<<- range $.Subscripts>>
      <args> <<$first>><<.>> <<$r.Second>><<.>> <<$r.Third>><<.>> </args>
<<- end>>
    </group>
<<- end>>
  </constraints>
</instance>
<<define "domain">><<range .>> <<compact .>><<end>><<end>>
<<- define "date">><<if lt . 0>>minus<<negate .>><<else>>date<<.>><<end>><<end ->>
