<?xml version="1.0" encoding="UTF-8"?>
<!--
<<range .Header>>  <<xmlComment .>>
<<end>>  Encoding: <<.Encoding>>
<<- if eq .Encoding "table">>, for ACE. Choco, CPMpy and PyCSP3 read encoding plain.<<end>>
<<- if .Span>>
  A task of <<.DescribeSpan>> runs on machine m from real start rs to real end re. It pauses over
  crossable periods, and never spans a non-crossable one.<<if .HasRates>> It follows the rates.<<end>>
<<- end>>

  To tie more variables to the calendar, add their args to each group.
  An end is the date after the last date worked.
-->
<<- $tag := "var">><<$size := "">>
<<- if gt .Tasks 1>><<$tag = "array">><<$size = printf " size=\"[%d]\"" .Tasks>><<end>>
<instance format="XCSP3" type="CSP">
  <variables>
<<- range .Variables>>
    <<"<">><<$tag>> id="<<.Name>>"<<$size>>><<template "domain" .Domain>> </<<$tag>>>
<<- end>>
  </variables>
  <constraints>
<<- range .Relations>><<$relation := $.Relation .>>
<<- if .Branches>><<template "groups" $relation>>
<<- else>>
    <group id="calendar_<<.Name>>">
      <intension note="no machine is ever available, and this cannot hold"> lt(abs(add(%0,%1,%2)),0) </intension>
      <<- template "args" $relation>>
    </group>
<<- end>>
<<- end>>
  </constraints>
</instance>
<</* XCSP3 has no empty domain, so none gives 0. */ ->>
<<define "domain">><<range .>> <<compact .>><<else>> 0<<end>><<end>>

<<- define "args">>
<<- range .Subscripts>>
      <args> m<<.>> <<$.Second>><<.>> <<$.Third>><<.>> </args>
<<- end>>
<<- end>>

<<- define "sum">>
    <group id="calendar_<<.Name>>_sum">
      <intension> eq(%2,add(%1,%0)) </intension>
<<- range .Subscripts>>
      <args> <<$.Name>>_offset<<.>> <<$.Second>><<.>> <<$.Third>><<.>> </args>
<<- end>>
    </group>
<<- end ->>
