"""The workbench of lesson 09: upload a project, see how it was read, solve it and download the plan."""
