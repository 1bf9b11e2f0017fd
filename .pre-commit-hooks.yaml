- id: xsdc-strict
  name: xsdc check --strict
  description: Check the XML Schema and WSDL files in the repository, and fail on any fault.
  language: golang
  entry: xsdc check --strict
  args: [.]
  pass_filenames: false
  always_run: true
- id: xsdc
  name: xsdc check
  description: Check the XML Schema and WSDL files in the repository. A fault in structure is only a warning, unless xsdc.toml sets strict.
  language: golang
  entry: xsdc check
  # The whole folder, so that a fragment is judged as part of the schema that includes it.
  args: [.]
  pass_filenames: false
  # pre-commit matches `files` against no deleted file, and a schema may depend on a file of any name.
  always_run: true
