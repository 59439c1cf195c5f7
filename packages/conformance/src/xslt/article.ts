/** A DocBook 4 article with sections, tables, links, lists, notes and an index. It names no DTD. */
export const ARTICLE = `<?xml version="1.0" encoding="UTF-8"?>
<article id="parcels" lang="en">
  <articleinfo>
    <title>Sending Parcels by Rail</title>
    <subtitle>Rates &amp; rules</subtitle>
    <pubdate>2025-03-14</pubdate>
    <copyright><year>2023</year><year>2024</year><year>2025</year><holder>Example Railways</holder></copyright>
    <abstract><para>What a parcel costs, and how to pack it — from Malmö to Porto.</para></abstract>
  </articleinfo>
  <section id="overview">
    <title>Overview</title>
    <para>Read <xref linkend="rates"/> first, then <link linkend="packing">the packing rules</link>.
      <xref linkend="zones"/> lists the zones.<footnote><para>Zones change <emphasis>every</emphasis> year.</para></footnote>
      Timetables are <ulink url="https://example.org/times?from=a&amp;to=b">online</ulink>, or write to
      <email>parcels@example.org</email>.<indexterm><primary>timetable</primary></indexterm></para>
    <itemizedlist>
      <listitem><para>Weigh the parcel.</para></listitem>
      <listitem>
        <para>Choose a service:</para>
        <orderedlist numeration="lowerroman">
          <listitem><para><quote>Express</quote>, <emphasis role="bold">next day</emphasis></para></listitem>
          <listitem><para>Economy, up to 1 m<superscript>3</superscript></para></listitem>
        </orderedlist>
      </listitem>
    </itemizedlist>
    <note><title>Labels</title><para>Print with <command>label</command> <option>--large</option>.</para></note>
  </section>
  <section id="rates">
    <title>Rates</title>
    <indexterm><primary>rates</primary><secondary>by zone</secondary></indexterm>
    <table id="zones" frame="all">
      <title>Price by zone</title>
      <tgroup cols="3" align="left">
        <colspec colname="zone" colwidth="2*"/>
        <colspec colname="light" colwidth="1*"/>
        <colspec colname="heavy" colwidth="1*" align="right"/>
        <spanspec spanname="prices" namest="light" nameend="heavy" align="center"/>
        <thead>
          <row><entry morerows="1">Zone</entry><entry spanname="prices">Price in €</entry></row>
          <row><entry>&lt; 5 kg</entry><entry>≥ 5 kg</entry></row>
        </thead>
        <tfoot><row><entry namest="zone" nameend="heavy">Tax is included.</entry></row></tfoot>
        <tbody>
          <row><entry>North</entry><entry>4.50</entry><entry>9.00<footnote><para>Not on Sundays.</para></footnote></entry></row>
          <row><entry>South</entry><entry/><entry valign="top">12.00</entry></row>
        </tbody>
      </tgroup>
    </table>
    <section>
      <title>Discounts</title>
      <informaltable>
        <tgroup cols="2"><tbody><row><entry>10 parcels</entry><entry>5%</entry></row></tbody></tgroup>
      </informaltable>
      <section id="returns">
        <title>Returns</title>
        <variablelist>
          <varlistentry><term>Refused</term><listitem><para>Free; see <xref linkend="label"/>.</para></listitem></varlistentry>
        </variablelist>
      </section>
    </section>
  </section>
  <section id="packing">
    <title>Packing</title>
    <procedure>
      <step><para>Wrap it.<indexterm><primary>wrapping</primary></indexterm></para></step>
      <step><para>Seal it.</para><substeps><step><para>Use tape.</para></step></substeps></step>
    </procedure>
    <example id="label">
      <title>A label</title>
      <programlisting><![CDATA[<label zone="north">
  1 < 2 && 3 > 2
</label>]]></programlisting>
    </example>
    <figure>
      <title>A box</title>
      <mediaobject>
        <imageobject><imagedata fileref="box.png" width="5cm"/></imageobject>
        <textobject><phrase>A sealed box</phrase></textobject>
      </mediaobject>
    </figure>
    <blockquote><attribution>The tariff</attribution><para>No liquids.</para></blockquote>
  </section>
  <appendix id="terms"><title>Terms</title><para>Back to <xref linkend="overview"/>.</para></appendix>
  <index/>
</article>
`;
