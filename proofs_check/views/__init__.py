"""Everything that a person sees: tables, pictures and pages."""
