name: plankton
warnings: all

pgo:
  train:
    - { name: spring, args: [cases/spring.nml], weight: 2 }
    - { name: winter, args: [cases/winter.nml] }
  evaluate:
    - { name: summer, args: [cases/summer.nml] }
