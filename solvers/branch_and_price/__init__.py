"""Branch-and-price for a day plan, after chapter 8 of the thesis of Van der Veen."""
