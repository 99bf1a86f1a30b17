site_name: Viraly
