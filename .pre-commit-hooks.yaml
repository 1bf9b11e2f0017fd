- id: xsdc
  name: xsdc check
  description: Check the simple types of the XML Schema and WSDL files in the repository.
  language: golang
  entry: xsdc check
  # The whole folder, so that a fragment is judged as part of the schema that includes it.
  args: [.]
  pass_filenames: false
  # pre-commit matches `files` against no deleted file, and a schema may depend on a file of any name.
  always_run: true
