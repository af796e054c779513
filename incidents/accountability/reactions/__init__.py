# In this order: a PAR looks at the crews once they have been mustered.
from incidents.accountability.reactions import of_crews, of_pars, say_so

__all__ = ["of_crews", "of_pars", "say_so"]
