mqtt_password: 'p@ss:w/rd#1'
