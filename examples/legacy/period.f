C     KEPLER'S THIRD LAW.                                               PER00010
      FUNCTION PERIOD(RADIUS)                                           PER00020
      INCLUDE 'tables.inc'                                              PER00030
      PERIOD = 8.0 * ATAN(1.0) * SQRT(RADIUS**3 / GM)                   PER00040
      RETURN                                                            PER00050
      END                                                               PER00060
