<?xml version="1.0" encoding="utf-8"?>
{% set base = site.url or root %}
<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="{{ language.code }}">
<id>{{ identity(path) }}</id>
<title>{{ title }}</title>
<updated>{{ updated }}</updated>
<author><name>{{ site.title or title }}</name></author>
<link rel="self" href="{{ base }}{{ path }}"/>
{% for entry in entries %}
<entry>
<id>{{ identity(entry.path, entry.origin) }}</id>
<title>{{ entry.title }}</title>
<updated>{{ entry.updated }}</updated>
<link href="{{ base }}{{ entry.path }}"/>
<summary>{{ entry.summary }}</summary>
</entry>
{% endfor %}
</feed>
