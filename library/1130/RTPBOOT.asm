         TITLE 'RTPBOOT - 1130 bootstrap for a 1442 or a 2501'
*----------------------------------------------------------------------
* RTPBOOT (HASP manual, section 4.14.3) loads a LETRIP deck, as a
* rule RTPLOAD, and enters it. It uses words 0000-01FF.
*
* Words 0000-004F are punched as one card in load mode. They read the
* rest, from 00A0 on, which is punched a byte to a column. Words
* 0050-009F are where every card is read.
*----------------------------------------------------------------------
RTPBOOT  START 0
         COPY  BOOTCARD
         COPY  BOOTDECK
         COPY  CARDCODE
BOOTEND  $NULL ,                the punch adds a check word here
         END   RTPBOOT
