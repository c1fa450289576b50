from .commands import command_line

command_line()
