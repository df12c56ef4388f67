/** The AVPs of 3GPP, TS 29.230. A line has a code, a name, a type and the names of values. */
export const THREE_GPP_AVPS = `1 3GPP-IMSI UTF8String
2 3GPP-Charging-Id OctetString
3 3GPP-PDP-Type Integer32 0=IPv4|1=PPP|2=IPv6|3=IPv4v6
4 3GPP-CG-Address Address
5 3GPP-GPRS-Negotiated-QoS-Profile UTF8String
6 3GPP-SGSN-Address Address
7 3GPP-GGSN-Address Address
8 3GPP-IMSI-MCC-MNC UTF8String
9 3GPP-GGSN-MCC-MNC UTF8String
10 3GPP-NSAPI UTF8String
11 3GPP-Session-Stop-Indicator UTF8String
12 3GPP-Selection-Mode UTF8String
13 3GPP-Charging-Characteristics UTF8String
14 3GPP-CG-IPv6-Address OctetString
15 3GPP-SGSN-IPv6-Address OctetString
16 3GPP-GGSN-IPv6-Address OctetString
17 3GPP-IPv6-DNS-Server OctetString
18 3GPP-SGSN-MCC-MNC UTF8String
19 3GPP-Teardown-Indicator OctetString
20 3GPP-IMEISV OctetString
21 3GPP-RAT-Type OctetString
22 3GPP-User-Location-Info OctetString
23 3GPP-MS-TimeZone OctetString
24 3GPP-CAMEL-Charging-Info OctetString
25 3GPP-Packet-Filter OctetString
26 3GPP-Negotiated-DSCP OctetString
27 3GPP-Allocate-IP-Type OctetString
29 3GPP-TWAN-Identifier OctetString
100 3GPP-WLAN-APN-Id OctetString
300 Authentication-Method Integer32 0=WLAN_EAP_SIM|1=WLAN_EAP_AKA
301 Authentication-Information-SIM OctetString
302 Authorization-Information-SIM OctetString
303 WLAN-User-Data Grouped
304 Charging-Data Grouped
305 WLAN-Access Integer32 0=WLAN_SUBSCRIPTION_ALLOWED|1=WLAN_SUBSCRIPTION_BARRED
306 WLAN-3GPP-IP-Access Integer32 0=WLAN_APNS_ENABLE|1=WLAN_APNS_DISABLE
307 APN-Authorized Grouped
309 APN-Barring-Type Integer32 0=WLAN_APN_NO_BARRING|1=WLAN_APN_HOME_BARRED_WHEN_ROAMING |2=WLAN_APN_VISITED_BARRED|3=WLAN_APN_HOME_BARRED|4=WLAN_APN_INTERNET_ACCESS_BARRED
310 WLAN-Direct-IP-Access Integer32 0=WLAN_DIRECT_IP_ACCESS|1=WLAN_NO_DIRECT_IP_ACCESS
311 Session-Request-Type Integer32 0=AUTHORIZATION REQUEST|1=ROUTING POLICY
312 Routing-Policy UTF8String
313 Max-Requested-Bandwidth OctetString
314 Charging-Characteristics OctetString
315 Charging-Nodes Grouped
316 Primary-OCS-Charging-Function-Name UTF8String
317 Secondary-OCS-Charging-Function-Name UTF8String
318 3GPP-AAA-Server-Name UTF8String
319 Maximum-Number-Accesses Unsigned32
400 GBA-UserSecSettings OctetString
401 Transaction-Identifier OctetString
402 NAF-Hostname OctetString
403 GAA-Service-Identifier OctetString
404 Key-ExpiryTime Time
405 ME-Key-Material OctetString
406 UICC-Key-Material OctetString
407 GBA_U-Awareness-Indicator Integer32 0=NO|1=YES
408 BootstrapInfoCreationTime Time
409 GUSS-Timestamp Time
410 GBA-Type Integer32 0=3G GBA|1=2G GBA
411 UE-Id OctetString
412 UE-Id-Type Integer32 0=Private user identity|1=Public user identity
413 UICC-App-Label OctetString
414 UICC-ME Integer32 0=GBA_ME|1=GBA_U
415 Requested-Key-Lifetime Time
416 Private-Identity-Request Integer32 0=Private identity requested|1=Private identity not requested
417 GBA-Push-Info OctetString
418 NAF-SA-Identifier OctetString
419 Security-Feature-Request OctetString
420 Security-Feature-Response OctetString
500 Abort-Cause Integer32 0=BEARER_RELEASED|1=INSUFFICIENT_SERVER_RESOURCES|2=INSUFFICIENT_BEARER_RESOURCES|3=PS_TO_CS_HANDOVER|4=SPONSORED_DATA_CONNECTIVITY_ DISALLOWED
501 Access-Network-Charging-Address Address
502 Access-Network-Charging-Identifier Grouped
503 Access-Network-Charging-Identifier-Value OctetString
504 AF-Application-Identifier OctetString
505 AF-Charging-Identifier OctetString
506 Authorization-Token OctetString
507 Flow-Description UTF8String
508 Flow-Grouping Grouped
509 Flow-Number Unsigned32
510 Flows Grouped
511 Flow-Status Integer32 0=ENABLED-UPLINK|1=ENABLED-DOWNLINK|2=ENABLED|3=DISABLED|4=REMOVED
512 Flow-Usage Integer32 0=NO_INFORMATION|1=RTCP|2=AF_SIGNALLING
513 Specific-Action Integer32 0=SERVICE_INFORMATION_REQUEST (now void)|1=CHARGING_CORRELATION_EXCHANGE|2=INDICATION_OF_LOSS_OF_BEARER|3=INDICATION_OF_RECOVERY_OF_BEARER|4=INDICATION_OF_RELEASE_OF_BEARER|5=INDICATION_OF_ESTABLISHMENT_OF_BEARER (now void)|6=IP-CAN_CHANGE|7=INDICATION_OF_OUT_OF_CREDIT|8=INDICATION_OF_SUCCESSFUL_RESOURCES_ALLOCATION|9=INDICATION_OF_FAILED_RESOURCES_ALLOCATION|10=INDICATION_OF_LIMITED_PCC_DEPLOYMENT|11=USAGE_REPORT|12=ACCESS_NETWORK_INFO_REPORT|13=INDICATION_OF_RECOVERY_FROM_LIMITED_PCC_DEPLOYMENT|14=INDICATION_OF_ACCESS_NETWORK_INFO_REPORTING_FAILURE|15=INDICATION_OF_TRANSFER_POLICY_EXPIRED|16=PLMN_CHANGE
515 Max-Requested-Bandwidth-DL Unsigned32
516 Max-Requested-Bandwidth-UL Unsigned32
517 Media-Component-Description Grouped
518 Media-Component-Number Unsigned32
519 Media-Sub-Component Grouped
520 Media-Type Integer32 0=AUDIO|1=VIDEO|2=DATA|3=APPLICATION|4=CONTROL|5=TEXT|6=MESSAGE|-1=OTHER
521 RR-Bandwidth Unsigned32
522 RS-Bandwidth Unsigned32
523 SIP-Forking-Indication Integer32 0=SINGLE_DIALOGUE|1=SEVERAL_DIALOGUES
524 Codec-Data UTF8String
525 Service-URN OctetString
526 Acceptable-Service-Info Grouped
527 Service-Info-Status Integer32 0=FINAL_SERVICE_INFORMATION|1=PRELIMINARY_SERVICE_INFORMATION
528 MPS-Identifier OctetString
529 AF-Signalling-Protocol Integer32 0=NO_INFORMATION|1=SIP
530 Sponsored-Connectivity-Data Grouped
531 Sponsor-Identity UTF8String
532 Application-Service-Provider-Identity UTF8String
533 Rx-Request-Type Integer32 0=INITIAL_REQUEST|1=UPDATE_REQUEST|2=PCSCF_RESTORATION
534 Min-Requested-Bandwidth-DL Unsigned32
535 Min-Requested-Bandwidth-UL Unsigned32
536 Required-Access-Info Integer32 0=USER_LOCATION|1=MS_TIME_ZONE
537 IP-Domain-Id OctetString
538 GCS-Identifier OctetString
539 Sharing-Key-DL Unsigned32
540 Sharing-Key-UL Unsigned32
541 Retry-Interval Unsigned32
542 Sponsoring-Action Integer32 0=DISABLE_SPONSORING|1=ENABLE_SPONSORING
543 Max-Supported-Bandwidth-DL Unsigned32
544 Max-Supported-Bandwidth-UL Unsigned32
545 Min-Desired-Bandwidth-DL Unsigned32
546 Min-Desired-Bandwidth-UL Unsigned32
547 MCPTT-Identifier OctetString
548 Service-Authorization-Info Unsigned32
550 Priority-Sharing-Indicator Integer32 0=PRIORITY_SHARING_ENABLED|1=PRIORITY_SHARING_DISABLED
551 AF-Requested-Data Unsigned32
552 Content-Version Unsigned64
553 Pre-emption-Control-Info Unsigned32
554 Extended-Max-Requested-BW-DL Unsigned32
555 Extended-Max-Requested-BW-UL Unsigned32
556 Extended-Max-Supported-BW-DL Unsigned32
557 Extended-Max-Supported-BW-UL Unsigned32
558 Extended-Min-Desired-BW-DL Unsigned32
559 Extended-Min-Desired-BW-UL Unsigned32
560 Extended-Min-Requested-BW-DL Unsigned32
561 Extended-Min-Requested-BW-UL Unsigned32
562 MCVideo-Identifier OctetString
563 IMS-Content-Identifier OctetString
564 IMS-Content-Type Integer32 0=NO_CONTENT_DETAIL|1=CAT|2=CONFERENCE
600 Visited-Network-Identifier OctetString
601 Public-Identity UTF8String
602 Server-Name UTF8String
603 Server-Capabilities Grouped
604 Mandatory-Capability Unsigned32
605 Optional-Capability Unsigned32
606 Cx-User-Data OctetString
607 3GPP-SIP-Number-Auth-Items Unsigned32
608 3GPP-SIP-Authentication-Scheme UTF8String
609 3GPP-SIP-Authenticate OctetString
610 3GPP-SIP-Authorization OctetString
611 SIP-Authentication-Context OctetString
612 3GPP-SIP-Auth-Data-Item Grouped
613 3GPP-SIP-Item-Number Unsigned32
614 Server-Assignment-Type Integer32 0=NO_ASSIGNMENT|1=REGISTRATION|2=RE_REGISTRATION|3=UNREGISTERED_USER|4=TIMEOUT_DEREGISTRATION|5=USER_DEREGISTRATION|6=TIMEOUT_DEREGISTRATION_STORE_SERVER_NAME|7=USER_DEREGISTRATION_STORE_SERVER_NAME|8=ADMINISTRATIVE_DEREGISTRATION|9=AUTHENTICATION_FAILURE|10=AUTHENTICATION_TIMEOUT|11=DEREGISTRATION_TOO_MUCH_DATA|12=AAA_USER_DATA_REQUEST|13=PGW_UPDATE|14=RESTORATION
615 Deregistration-Reason Grouped
616 Reason-Code Integer32 0=PERMANENT_TERMINATION|1=NEW_SERVER_ASSIGNED|2=SERVER_CHANGE|3=REMOVE_S-CSCF
617 Reason-Info UTF8String
618 Charging-Information Grouped
619 Primary-Event-Charging-Function-Name UTF8String
620 Secondary-Event-Charging-Function-Name UTF8String
621 Primary-Charging-Collection-Function-Name UTF8String
622 Secondary-Charging-Collection-Function-Name UTF8String
623 User-Authorization-Type Integer32 0=REGISTRATION|1=DE_REGISTRATION|2=REGISTRATION_AND_CAPABILITIES
624 User-Data-Already-Available Integer32 0=USER_DATA_NOT_AVAILABLE|1=USER_DATA_ALREADY_AVAILABLE
625 Confidentiality-Key OctetString
626 Integrity-Key OctetString
627 User-Data-Request-Type-OBSOLETE Integer32 0=Complete-Profile|1=Registered-Profile|2=Unregistered-Profile
628 Supported-Features Grouped
629 Feature-List-ID Unsigned32
630 Feature-List Unsigned32
631 Supported-Applications Grouped
632 Associated-Identities Grouped
633 Originating-Request Integer32 0=ORIGINATING
634 Wildcarded-PSI UTF8String
635 SIP-Digest-Authenticate Grouped
636 Wildcarded-IMPU UTF8String
637 UAR-Flags Unsigned32
638 Loose-Route-Indication Integer32 0=LOOSE_ROUTE_NOT_REQUIRED|1=LOOSE_ROUTE_REQUIRED
639 SCSCF-Restoration-Info Grouped
640 Path OctetString
641 Contact OctetString
642 Subscription-Info Grouped
643 Call-ID-SIP-Header OctetString
644 From-SIP-Header OctetString
645 To-SIP-Header OctetString
646 Record-Route OctetString
647 Associated-Registered-Identities Grouped
648 Multiple-Registration-Indication Integer32 0=NOT_MULTIPLE_REGISTRATION|1=MULTIPLE_REGISTRATION
649 Restoration-Info Grouped
650 Session-Priority Integer32 0=PRIORITY-0|1=PRIORITY-1|2=PRIORITY-2|3=PRIORITY-3|4=PRIORITY-4
651 Identity-with-Emergency-Registration Grouped
652 Priviledged-Sender-Indication Integer32 0=NOT_PRIVILEDGED_SENDER|1=PRIVILEDGED_SENDER
653 LIA-Flags Unsigned32
654 Initial-CSeq-Sequence-Number Unsigned32
655 SAR-Flags Unsigned32
656 Allowed-WAF-WWSF-Identities Grouped
657 WebRTC-Authentication-Function-Name UTF8String
658 WebRTC-Web-Server-Function-Name UTF8String
700 User-Identity Grouped
701 MSISDN OctetString
702 Sh-User-Data OctetString
703 Data-Reference Integer32 0=RepositoryData|1=Undefined|2=Undefined|3=Undefined|4=Undefined|5=Undefined|6=Undefined|7=Undefined|8=Undefined|9=Undefined|10=IMSPublicIdentity|11=IMSUserState|12=S-CSCFName|13=InitialFilterCriteria|14=LocationInformation|15=UserState|16=ChargingInformation|17=MSISDN|18=PSIActivation|19=DSAI|20=Reserved|21=ServiceLevelTraceInfo|22=IPAddressSecureBindingInformation|23=ServicePriorityLevel|24=SMSRegistrationInfo|25=UEReachabilityForIP|26=TADSinformation|27=STN-SR|28=UE-SRVCC-Capability|29=ExtendedPriority|30=CSRN|31=ReferenceLocationInformation|32=IMSI|33=IMSPrivateUserIdentity|34=IMEISV|35=UE-5G-SRVCC-Capability
704 Service-Indication OctetString
705 Subs-Req-Type Integer32 0=Subscribe|1=Unsubscribe
706 Requested-Domain Integer32 0=CS-Domain|1=PS-Domain
707 Current-Location Integer32 0=DoNotNeedInitiateActiveLocationRetrieval|1=InitiateActiveLocationRetrieval
708 Identity-Set Integer32 0=ALL_IDENTITIES|1=REGISTERED_IDENTITIES|2=IMPLICIT_IDENTITIES|3=ALIAS_IDENTITIES
709 Expiry-Time Time
710 Send-Data-Indication Integer32 0=USER_DATA_NOT_REQUESTED|1=USER_DATA_REQUESTED
711 DSAI-Tag OctetString
712 One-Time-Notification Integer32 0=ONE_TIME_NOTIFICATION_REQUESTED
713 Requested-Nodes Unsigned32
714 Serving-Node-Indication Integer32 0=ONLY_SERVING_NODES_REQUIRED
715 Repository-Data-ID Grouped
716 Sequence-Number Unsigned32
717 Pre-paging-Supported Integer32 0=PREPAGING_NOT_SUPPORTED|1=PREPAGING_SUPPORTED
718 Local-Time-Zone-Indication Integer32 0=ONLY_LOCAL_TIME_ZONE_REQUESTED|1=LOCAL_TIME_ZONE_WITH_LOCATION_INFO_REQUESTED
719 UDR-Flags Integer32 1=Location-Information-EPS-Supported|2=RAT-Type-Requested
823 Event-Type Grouped
824 3GPP-SIP-Method UTF8String
825 Event UTF8String
826 Content-Type UTF8String
827 Content-Length Unsigned32
828 Content-Disposition UTF8String
829 Role-Of-Node Integer32 0=ORIGINATING_ROLE|1=TERMINATING_ROLE|2=PROXY_ROLE|3=B2BUA_ROLE
830 User-Session-ID UTF8String
831 Calling-Party-Address UTF8String
832 Called-Party-Address UTF8String
833 Time-Stamps Grouped
834 SIP-Request-Timestamp Time
835 SIP-Response-Timestamp Time
836 Application-Server UTF8String
837 Application-Provided-Called-Party-Address UTF8String
838 Inter-Operator-Identifier Grouped
839 Originating-IOI UTF8String
840 Terminating-IOI UTF8String
841 IMS-Charging-Identifier UTF8String
842 SDP-Session-Description UTF8String
843 SDP-Media-Component Grouped
844 SDP-Media-Name UTF8String
845 SDP-Media-Description UTF8String
846 CG-Address Address
847 GGSN-Address Address
848 Served-Party-IP-Address Address
849 Authorised-QoS UTF8String
850 Application-Server-Information Grouped
851 Trunk-Group-ID Grouped
852 Incoming-Trunk-Group-ID UTF8String
853 Outgoing-Trunk-Group-ID UTF8String
854 Bearer-Service OctetString
855 Service-Id UTF8String
856 Associated-URI UTF8String
857 Charged-Party UTF8String
858 PoC-Controlling-Address UTF8String
859 PoC-Group-Name UTF8String
860 Cause Grouped
861 Cause-Code Integer32 0=Normal end of session|1=Unspecified error|2=Unsuccessful session setup|3=Internal error|300=Multiple Choices|301=Moved Permanently|302=Moved Temporarily|305=Use Proxy|380=Alternative Service|400=Bad Request|401=Unauthorized|402=Payment Required|403=Forbidden|404=Not Found|405=Method Not Allowed|406=Not Acceptable|407=Proxy Authentication Required|408=Request Timeout|410=Gone|412=Conditional Request Failed|413=Request Entity Too Large|414=Request-URI Too Long|415=Unsupported Media Type|416=Unsupported URI Scheme|417=Unknown Resource-Priority|420=Bad Extension|421=Extension Required|422=Session Interval Too Small|423=Interval Too Brief|428=Use Identity Header|429=Provide Referrer Identity|436=Bad Identity-Info|437=Unsupported Certificate|438=Invalid Identity Header|480=Temporarily Unavailable|481=Call/Transaction Does Not Exist|482=Loop Detected|483=Too Many Hops|484=Address Incomplete|485=Ambiguous|486=Busy Here|487=Request Terminated|488=Not Acceptable Here|489=Bad Event|491=Request Pending|493=Undecipherable|494=Security Agreement Required|500=Server Internal Error|501=Not Implemented|502=Bad Gateway|503=Service Unavailable|504=Server Time-out|505=Version Not Supported|513=Message Too Large|580=Precondition Failure|600=Busy Everywhere|603=Decline|604=Does Not Exist Anywhere|606=Not Acceptable|-3=End of REGISTER dialog|-2=End of SUBSCRIBE dialog|-1=Successful transaction
862 Node-Functionality Integer32 0=S-CSCF|1=P-CSCF|2=I-CSCF|3=MRFC|4=MGCF|5=BGCF|6=AS|7=IBCF|8=S-GW|9=P-GW|10=HSGW|11=E-CSCF|12=MME|13=TRF|14=TF|15=ATCF|16=Proxy Function|17=ePDG
863 Service-Specific-Data UTF8String
864 Originator Integer32 0=Calling Party|1=Called Party
865 PS-Furnish-Charging-Information Grouped
866 PS-Free-Format-Data OctetString
867 PS-Append-Free-Format-Data Integer32 0=Append|1=Overwrite
868 Time-Quota-Threshold Unsigned32
869 Volume-Quota-Threshold Unsigned32
870 Trigger-Type Integer32 1=CHANGE_IN_SGSN_IP_ADDRESS|2=CHANGE_IN_QOS|3=CHANGE_IN_LOCATION|4=CHANGE_IN_RAT|5=CHANGE_IN_UE_TIMEZONE|6=Undefined|7=Undefined|8=Undefined|9=Undefined|10=CHANGEINQOS_TRAFFIC_CLASS|11=CHANGEINQOS_RELIABILITY_CLASS|12=CHANGEINQOS_DELAY_CLASS|13=CHANGEINQOS_PEAK_THROUGHPUT|14=CHANGEINQOS_PRECEDENCE_CLASS|15=CHANGEINQOS_MEAN_THROUGHPUT|16=CHANGEINQOS_MAXIMUM_BIT_RATE_FOR_UPLINK|17=CHANGEINQOS_MAXIMUM_BIT_RATE_FOR_DOWNLINK|18=CHANGEINQOS_RESIDUAL_BER|19=CHANGEINQOS_SDU_ERROR_RATIO|20=CHANGEINQOS_TRANSFER_DELAY|21=CHANGEINQOS_TRAFFIC_HANDLING_PRIORITY|22=CHANGEINQOS_GUARANTEED_BIT_RATE_FOR_UPLINK|23=CHANGEINQOS_GUARANTEED_BIT_RATE_FOR_DOWNLINK|24=CHANGEINQOS_APN_AGGREGATE_MAXIMUM_BIT_RATE|25=Undefined|26=Undefined|27=Undefined|28=Undefined|29=Undefined|30=CHANGEINLOCATION_MCC|31=CHANGEINLOCATION_MNC|32=CHANGEINLOCATION_RAC|33=CHANGEINLOCATION_LAC|34=CHANGEINLOCATION_CellId|35=CHANGEINLOCATION_TAC|36=CHANGEINLOCATION_ECGI|37=Undefined|38=Undefined|39=Undefined|40=CHANGE_IN_MEDIA_COMPOSITION|41=Undefined|42=Undefined|43=Undefined|44=Undefined|45=Undefined|46=Undefined|47=Undefined|48=Undefined|49=Undefined|50=CHANGEINPARTICIPANTS_Number|51=CHANGE_IN_THRSHLD_OF_PARTICIPANTS_NMB|52=CHANGE_IN_USER_PARTICIPATING_TYPE|53=Undefined|54=Undefined|55=Undefined|56=Undefined|57=Undefined|58=Undefined|59=Undefined|60=CHANGE_IN_SERVICE_CONDITION|61=CHANGE_IN_SERVING_NODE|62=CHANGE_IN_ACCESS_FOR_A_SERVICE_DATA_FLOW|63=Undefined|64=Undefined|65=Undefined|66=Undefined|67=Undefined|68=Undefined|69=Undefined|70=CHANGE_IN_USER_CSG_INFORMATION|71=CHANGE_IN_HYBRID_SUBSCRIBED_USER_CSG_INFORMATION|72=CHANGE_IN_HYBRID_UNSUBSCRIBED_USER_CSG_INFORMATION|73=CHANGE_OF_UE_PRESENCE_IN_PRESENCE_REPORTING_AREA|74=CHANGE_IN_SERVING_PLMN_RATE_CONTROL|75=CHANGE_IN_APN_RATE_CONTROL
871 Quota-Holding-Time Unsigned32
872 3GPP-Reporting-Reason Integer32 0=THRESHOLD|1=QHT|2=FINAL|3=QUOTA_EXHAUSTED|4=VALIDITY_TIME|5=OTHER_QUOTA_TYPE|6=RATING_CONDITION_CHANGE|7=FORCED_REAUTHORISATION|8=POOL_EXHAUSTED
873 Service-Information Grouped
874 PS-Information Grouped
875 WLAN-Information Grouped
876 IMS-Information Grouped
877 MMS-Information Grouped
878 LCS-Information Grouped
879 PoC-Information Grouped
880 MBMS-Information Grouped
881 Quota-Consumption-Time Unsigned32
882 Media-Initiator-Flag Integer32 0=called party|1=calling party|2=unknown
883 PoC-Server-Role Integer32 0=Participating PoC Server|1=Controlling PoC Server
884 PoC-Session-Type Integer32 0=1 to 1 PoC session|1=chat PoC group session|2=pre-arranged PoC group session|3=ad-hoc PoC group session
885 Number-Of-Participants Integer32
886 Originator-Address Grouped
887 Participants-Involved UTF8String
888 Expires Unsigned32
889 Message-Body Grouped
890 WAG-Address Address
891 WAG-PLMN-Id OctetString
892 WLAN-Radio-Container Grouped
893 WLAN-Technology Unsigned32
894 WLAN-UE-Local-IPAddress Address
895 PDG-Address Address
896 PDG-Charging-Id Unsigned32
897 Address-Data UTF8String
898 Address-Domain Grouped
899 Address-Type Integer32 0=e-mail address|1=MSISDN|2=IPv4 Address|3=IPv6 Address|4=Numeric Shortcode|5=Alphanumeric Shortcode|6=Other
900 TMGI OctetString
901 Required-MBMS-Bearer-Capabilities UTF8String
902 MBMS-StartStop-Indication Integer32 0=START|1=STOP|2=UPDATE
903 MBMS-Service-Area OctetString
904 MBMS-Session-Duration OctetString
905 Alternative-APN UTF8String
906 MBMS-Service-Type Integer32 0=MULTICAST|1=BROADCAST
907 MBMS-2G-3G-Indicator Integer32 0=2G|1=3G|2=2G-AND-3G
908 MBMS-Session-Identity OctetString
909 RAI UTF8String
910 Additional-MBMS-Trace-Info OctetString
911 MBMS-Time-To-Data-Transfer OctetString
912 MBMS-Session-Repetition-Number OctetString
913 MBMS-Required-QoS UTF8String
914 MBMS-Counting-Information Integer32 0=COUNTING-NOT-APPLICABLE|1=COUNTING-APPLICABLE
915 MBMS-User-Data-Mode-Indication Integer32 0=Unicast|1=Multicast and Unicast
916 MBMS-GGSN-Address OctetString
917 MBMS-GGSN-IPv6-Address OctetString
918 MBMS-BMSC-SSM-IP-Address OctetString
919 MBMS-BMSC-SSM-IPv6-Address OctetString
920 MBMS-Flow-Identifier OctetString
921 CN-IP-Multicast-Distribution Integer32 0=NO-IP-MULTICAST|1=IP-MULTICAST
922 MBMS-HC-Indicator Integer32 0=uncompressed-header|1=compressed-header
923 MBMS-Access-Indicator Integer32 0=UTRAN|1=E-UTRAN|2=UTRAN-AND-E-UTRAN
924 MBMS-GW-SSM-IP-Address Address
925 MBMS-GW-SSM-IPv6-Address OctetString
926 MBMS-BMSC-SSM-UDP-Port OctetString
927 MBMS-GW-UDP-Port OctetString
928 MBMS-GW-UDP-Port-Indicator Integer32 1=UDP-PORT-REQUIRED
929 MBMS-Data-Transfer-Start Unsigned64
930 MBMS-Data-Transfer-Stop Unsigned64
931 MBMS-Flags Unsigned32
932 Restart-Counter Unsigned32
933 Diagnostic-Info Unsigned32
934 MBMS-Cell-List OctetString
1000 Bearer-Usage Integer32 0=GENERAL|1=IMS SIGNALLING|2=DEDICATED
1001 Charging-Rule-Install Grouped
1002 Charging-Rule-Remove Grouped
1003 Charging-Rule-Definition Grouped
1004 Charging-Rule-Base-Name UTF8String
1005 Charging-Rule-Name OctetString
1006 Event-Trigger Integer32 0=SGSN_CHANGE|1=QOS_CHANGE|2=RAT_CHANGE|3=TFT_CHANGE|4=PLMN_CHANGE|5=LOSS_OF_BEARER|6=RECOVERY_OF_BEARER|7=IP-CAN_CHANGE|8=GW-PCEF-MALFUNCTION|9=RESOURCES_LIMITATION|10=MAX_NR_BEARERS_REACHED|11=QOS_CHANGE_EXCEEDING_AUTHORIZATION|12=RAI_CHANGE|13=USER_LOCATION_CHANGE|14=NO_EVENT_TRIGGERS|15=OUT_OF_CREDIT|16=REALLOCATION_OF_CREDIT|17=REVALIDATION_TIMEOUT|18=UE_IP_ADDRESS_ALLOCATE|19=UE_IP_ADDRESS_RELEASE|20=DEFAULT_EPS_BEARER_QOS_CHANGE|21=AN_GW_CHANGE|22=SUCCESSFUL_RESOURCE_ALLOCATION|23=RESOURCE_MODIFICATION_REQUEST|24=PGW_TRACE_CONTROL|25=UE_TIME_ZONE_CHANGE|26=TAI_CHANGE|27=ECGI_CHANGE|28=CHARGING_CORRELATION_EXCHANGE|29=APN-AMBR_MODIFICATION_FAILURE|30=USER_CSG_INFORMATION_CHANGE|33=USAGE_REPORT|34=DEFAULT-EPS-BEARER-QOS_MODIFICATION_FAILURE|35=USER_CSG_HYBRID_SUBSCRIBED_INFORMATION_CHANGE|36=USER_CSG_ HYBRID_UNSUBSCRIBED_INFORMATION_CHANGE|37=ROUTING_RULE_CHANGE|38=MAX_MBR_APN_AMBR_CHANGE|39=APPLICATION_START|40=APPLICATION_STOP|41=ADC_REVALIDATION_TIMEOUT|42=CS_TO_PS_HANDOVER|43=UE_LOCAL_IP_ADDRESS_CHANGE|44=H(E)NB_LOCAL_IP_ADDRESS_CHANGE|45=ACCESS_NETWORK_INFO_REPORT|46=CREDIT_MANAGEMENT_SESSION_FAILURE|47=DEFAULT_QOS_CHANGE|48=CHANGE_OF_UE_PRESENCE_IN_PRESENCE_REPORTING_AREA_REPORT|100=TIME_CHANGE|1000=TFT DELETED|1001=LOSS OF BEARER|1002=RECOVERY OF BEARER|1003=POLICY ENFORCEMENT FAILED
1007 Metering-Method Integer32 0=DURATION|1=VOLUME|2=DURATION_VOLUME
1008 Offline Integer32 0=DISABLE_OFFLINE|1=ENABLE_OFFLINE
1009 Online Integer32 0=DISABLE_ONLINE|1=ENABLE_ONLINE
1010 Precedence Unsigned32
1011 Reporting-Level Integer32 0=SERVICE_IDENTIFIER_LEVEL|1=RATING_GROUP_LEVEL|2=SPONSORED_CONNECTIVITY_LEVEL
1012 TFT-Filter UTF8String
1013 TFT-Packet-Filter-Information Grouped
1014 ToS-Traffic-Class OctetString
1015 PDP-Session-operation Integer32 0=PDP-SESSION-TERMINATION
1016 QoS-Information Grouped
1018 Charging-Rule-Report Grouped
1019 PCC-Rule-Status Integer32 0=ACTIVE|1=INACTIVE|2=TEMPORARY_INACTIVE
1020 Bearer-Identifier OctetString
1021 Bearer-Operation Integer32 0=TERMINATION|1=ESTABLISHMENT|2=MODIFICATION
1022 Access-Network-Charging-Identifier-Gx Grouped
1023 Bearer-Control-Mode Integer32 0=UE_ONLY|1=RESERVED|2=UE_NW
1024 Network-Request-Support Integer32 0=NETWORK_REQUEST NOT SUPPORTED|1=NETWORK_REQUEST SUPPORTED
1025 Guaranteed-Bitrate-DL Unsigned32
1026 Guaranteed-Bitrate-UL Unsigned32
1027 IP-CAN-Type Integer32 0=3GPP-GPRS|1=DOCSIS|2=xDSL|3=WiMAX|4=3GPP2|5=3GPP-EPS|6=Non-3GPP-EPS|7=FBA|8=3GPP-5GS|9=Non-3GPP-5GS
1028 QoS-Class-Identifier Integer32 1=QCI_1|2=QCI_2|3=QCI_3|4=QCI_4|5=QCI_5|6=QCI_6|7=QCI_7|8=QCI_8|9=QCI_9|65=QCI_65|66=QCI_66|69=QCI_69|70=QCI_70
1029 QoS-Negotiation Integer32 0=NO_QoS_NEGOTIATION|1=QoS_NEGOTIATION_SUPPORTED
1030 QoS-Upgrade Integer32 0=QoS_UPGRADE_NOT_SUPPORTED|1=QoS_UPGRADE_SUPPORTED
1031 Rule-Failure-Code Integer32 1=UNKNOWN_RULE_NAME|2=RATING_GROUP_ERROR|3=SERVICE_IDENTIFIER_ERROR|4=GW/PCEF_MALFUNCTION|5=RESOURCES_LIMITATION|6=MAX_NR_BEARERS_REACHED|7=UNKNOWN_BEARER_ID|8=MISSING_BEARER_ID|9=MISSING_FLOW_DESCRIPTION|10=RESOURCE_ALLOCATION_FAILURE|11=UNSUCCESSFUL_QOS_VALIDATION|12=INCORRECT_FLOW_INFORMATION|13=PS_TO_CS_HANDOVER|14=TDF_APPLICATION_IDENTIFIER_ERROR|15=NO_BEARER_BOUND|16=FILTER_RESTRICTIONS|17=AN_GW_FAILED|18=MISSING_REDIRECT_SERVER_ADDRESS|19=CM_END_USER_SERVICE_DENIED|20=CM_CREDIT_CONTROL_NOT_APPLICABLE|21=CM_AUTHORIZATION_REJECTED|22=CM_USER_UNKNOWN|23=CM_RATING_FAILED|24=ROUTING_RULE_REJECTION
1032 RAT-Type Integer32 0=WLAN|1=VIRTUAL|1000=UTRAN|1001=GERAN|1002=GAN|1003=HSPA_EVOLUTION|1004=EUTRAN|1005=EUTRAN-NB-IoT|1006=NG-RAN|1007=LTE-M|2000=CDMA2000_1X|2001=HRPD|2002=UMB|2003=EHRPD
1033 Event-Report-Indication Grouped
1034 Allocation-Retention-Priority Grouped
1035 CoA-IP-Address Address
1036 Tunnel-Header-Filter UTF8String
1037 Tunnel-Header-Length Unsigned32
1038 Tunnel-Information Grouped
1039 CoA-Information Grouped
1040 APN-Aggregate-Max-Bitrate-DL Unsigned32
1041 APN-Aggregate-Max-Bitrate-UL Unsigned32
1042 Revalidation-Time Time
1043 Rule-Activation-Time Time
1044 Rule-Deactivation-Time Time
1045 Session-Release-Cause Integer32 0=UNSPECIFIED_REASON|1=UE_SUBSCRIPTION_REASON|2=INSUFFICIENT_SERVER_RESOURCES
1046 Priority-Level Unsigned32
1047 Pre-emption-Capability Integer32 0=PRE-EMPTION_CAPABILITY_ENABLED|1=PRE-EMPTION_CAPABILITY_DISABLED
1048 Pre-emption-Vulnerability Integer32 0=PRE-EMPTION_VULNERABILITY_ENABLED|1=PRE-EMPTION_VULNERABILITY_DISABLED
1049 Default-EPS-Bearer-QoS Grouped
1050 AN-GW-Address Address
1051 QoS-Rule-Install Grouped
1052 QoS-Rule-Remove Grouped
1053 QoS-Rule-Definition Grouped
1054 QoS-Rule-Name OctetString
1055 QoS-Rule-Report Grouped
1056 Security-Parameter-Index OctetString
1057 Flow-Label OctetString
1058 Flow-Information Grouped
1059 Packet-Filter-Content UTF8String
1060 Packet-Filter-Identifier OctetString
1061 Packet-Filter-Information Grouped
1062 Packet-Filter-Operation Integer32 0=DELETION|1=ADDITION|2=MODIFICATION
1063 Resource-Allocation-Notification Integer32 0=ENABLE_NOTIFICATION
1064 Session-Linking-Indicator Integer32 0=SESSION_LINKING_IMMEDIATE|1=SESSION_LINKING_DEFERRED
1065 PDN-Connection-ID OctetString
1066 Monitoring-Key OctetString
1067 Usage-Monitoring-Information Grouped
1068 Usage-Monitoring-Level Integer32 0=SESSION_LEVEL|1=PCC_RULE_LEVEL
1069 Usage-Monitoring-Report Integer32 0=USAGE_MONITORING_REPORT_REQUIRED
1070 Usage-Monitoring-Support Integer32 0=USAGE_MONITORING_DISABLED
1071 CSG-Information-Reporting Integer32 0=CHANGE_CSG_CELL|1=CHANGE_CSG_SUBSCRIBED_HYBRID_CELL|2=CHANGE_CSG_UNSUBSCRIBED_HYBRID_CELL
1072 Packet-Filter-Usage Integer32 1=SEND_TO_UE
1073 Charging-Correlation-Indicator Integer32 0=CHARGING_IDENTIFIER_REQUIRED
1074 QoS-Rule-Base-Name UTF8String
1075 Routing-Rule-Remove Grouped
1076 Routing-Rule-Definition Grouped
1077 Routing-Rule-Identifier OctetString
1078 Routing-Filter Grouped
1079 Routing-IP-Address Address
1080 Flow-Direction Integer32 0=UNSPECIFIED|1=DOWNLINK|2=UPLINK|3=BIDIRECTIONAL
1081 Routing-Rule-Install Grouped
1082 Credit-Management-Status Unsigned32
1085 Redirect-Information Grouped
1086 Redirect-Support Integer32 0=REDIRECTION_DISABLED|1=REDIRECTION_ENABLED
1087 TDF-Information Grouped
1088 TDF-Application-Identifier OctetString
1089 TDF-Destination-Host UTF8String
1090 TDF-Destination-Realm UTF8String
1091 TDF-IP-Address Address
1092 ADC-Rule-Install Grouped
1093 ADC-Rule-Remove Grouped
1094 ADC-Rule-Definition Grouped
1095 ADC-Rule-Base-Name UTF8String
1096 ADC-Rule-Name OctetString
1097 ADC-Rule-Report Grouped
1098 Application-Detection-Information Grouped
1099 PS-to-CS-Session-Continuity Integer32 0=VIDEO_PS2CS_CONT_CANDIDATE
1100 Served-User-Identity Grouped
1101 VASP-ID UTF8String
1102 VAS-ID UTF8String
1103 Trigger-Event Integer32 0=MM1 Message Submission, Profile based|1=MM1 Message Submission, Address based|2=MM1 Message Delivery|3=MM7 Message Submission, Profile based|4=MM7 Message Submission, Address based
1104 Sender-Address UTF8String
1105 Initial-Recipient-Address Grouped
1106 Result-Recipient-Address Grouped
1107 MM10-Sequence-Number Unsigned32
1108 MM10-Recipient-Address UTF8String
1109 Routeing-Address UTF8String
1110 Originating-Interface Integer32 0=MM1|1=MM3|2=MM4|3=MM7
1111 Delivery-Report Integer32 0=No Delivery Report Requested|1=Delivery Report Requested
1112 Read-Reply Integer32 0=No Read Reply Requested|1=Read Reply Requested
1113 Sender-Visibility Integer32 0=Sender Identification requested not to be hidden|1=Sender Identification requested to be hidden
1114 Service-Key UTF8String
1115 Billing-Information UTF8String
1116 Status Grouped
1117 Status-Code UTF8String
1118 Status-Text UTF8String
1119 Routeing-Address-Resolution Integer32 0=unresolved|1=resolved
1200 Domain-Name UTF8String
1201 Recipient-Address Grouped
1202 Submission-Time Time
1203 MM-Content-Type Grouped
1204 Type-Number Integer32 0=*/*|1=text/*|2=text/html|3=text/plain|4=text/x-hdml|5=text/x-ttml|6=text/x-vCalendar|7=text/x-vCard|8=text/vnd.wap.wml|9=text/vnd.wap.wmlscript|10=text/vnd.wap.wta-event|11=multipart/*|12=multipart/mixed|13=multipart/form-data|14=multipart/byterantes|15=multipart/alternative|16=application/*|17=application/java-vm|18=application/x-www-form-urlencoded|19=application/x-hdmlc|20=application/vnd.wap.wmlc|21=application/vnd.wap.wmlscriptc|22=application/vnd.wap.wta-eventc|23=application/vnd.wap.uaprof|24=application/vnd.wap.wtls-ca-certificate|25=application/vnd.wap.wtls-user-certificate|26=application/x-x509-ca-cert|27=application/x-x509-user-cert|28=image/*|29=image/gif|30=image/jpeg|31=image/tiff|32=image/png|33=image/vnd.wap.wbmp|34=application/vnd.wap.multipart.*|35=application/vnd.wap.multipart.mixed|36=application/vnd.wap.multipart.form-data|37=application/vnd.wap.multipart.byteranges|38=application/vnd.wap.multipart.alternative|39=application/xml|40=text/xml|41=application/vnd.wap.wbxml|42=application/x-x968-cross-cert|43=application/x-x968-ca-cert|44=application/x-x968-user-cert|45=text/vnd.wap.si|46=application/vnd.wap.sic|47=text/vnd.wap.sl|48=application/vnd.wap.slc|49=text/vnd.wap.co|50=application/vnd.wap.coc|51=application/vnd.wap.multipart.related|52=application/vnd.wap.sia|53=text/vnd.wap.connectivity-xml|54=application/vnd.wap.connectivity-wbxml|55=application/pkcs7-mime|56=application/vnd.wap.hashed-certificate|57=application/vnd.wap.signed-certificate|58=application/vnd.wap.cert-response|59=application/xhtml+xml|60=application/wml+xml|61=text/css|62=application/vnd.wap.mms-message|63=application/vnd.wap.rollover-certificate|64=application/vnd.wap.locc+wbxml|65=application/vnd.wap.loc+xml|66=application/vnd.syncml.dm+wbxml|67=application/vnd.syncml.dm+xml|68=application/vnd.syncml.notification|69=application/vnd.wap.xhtml+xml|70=application/vnd.wv.csp.cir|71=application/vnd.oma.dd+xml|72=application/vnd.oma.drm.message|73=application/vnd.oma.drm.content|74=application/vnd.oma.drm.rights+xml|75=application/vnd.oma.drm.rights+wbxml|76=application/vnd.wv.csp+xml|77=application/vnd.wv.csp+wbxml|78=application/vnd.syncml.ds.notification|79=audio/*|80=video/*|81=application/vnd.oma.dd2+xml|82=application/mikey|83=application/vnd.oma.dcd|84=application/vnd.oma.dcdc
1205 Additional-Type-Information UTF8String
1206 Content-Size Unsigned32
1207 Additional-Content-Information Grouped
1208 Addressee-Type Integer32 0=TO|1=CC|2=BCC
1209 Priority Integer32 0=Low|1=Normal|2=High
1210 Message-ID UTF8String
1211 Message-Type Integer32 1=m-send-req|2=m-send-conf|3=m-notification-ind|4=m-notifyresp-ind|5=m-retrieve-conf|6=m-acknowledge-ind|7=m-delivery-ind|8=m-read-rec-ind|9=m-read-orig-ind|10=m-forward-req|11=m-forward-conf|12=m-mbox-store-conf|13=m-mbox-view-conf|14=m-mbox-upload-conf|15=m-mbox-delete-conf
1212 Message-Size Unsigned32
1213 Message-Class Grouped
1214 Class-Identifier Integer32 0=Personal|1=Advertisement|2=Informational|3=Auto
1215 Token-Text UTF8String
1216 Delivery-Report-Requested Integer32 0=No|1=Yes
1217 Adaptations Integer32 0=No|1=Yes
1218 Applic-ID UTF8String
1219 Aux-Applic-Info UTF8String
1220 Content-Class Integer32 0=text|1=image-basic|2=image-rich|3=video-basic|4=video-rich|5=megapixel|6=content-basic|7=content-rich
1221 DRM-Content Integer32 0=No|1=Yes
1222 Read-Reply-Report-Requested Integer32 0=No|1=Yes
1223 Reply-Applic-ID UTF8String
1224 File-Repair-Supported Integer32 1=SUPPORTED|2=NOT_SUPPORTED
1225 MBMS-User-Service-Type Integer32 1=DOWNLOAD|2=STREAMING
1226 Unit-Quota-Threshold Unsigned32
1227 PDP-Address Address
1228 SGSN-Address Address
1229 PoC-Session-Id UTF8String
1230 Deferred-Location-Event-Type UTF8String
1231 LCS-APN UTF8String
1232 LCS-Client-ID Grouped
1233 LCS-Client-Dialed-By-MS UTF8String
1234 LCS-Client-External-ID UTF8String
1235 LCS-Client-Name Grouped
1236 LCS-Data-Coding-Scheme UTF8String
1237 LCS-Format-Indicator Integer32 0=LOGICAL_NAME|1=EMAIL_ADDRESS|2=MSISDN|3=URL|4=SIP_URL
1238 LCS-Name-String UTF8String
1239 LCS-Requestor-ID Grouped
1240 LCS-Requestor-ID-String UTF8String
1241 LCS-Client-Type Integer32 0=EMERGENCY_SERVICES|1=VALUE_ADDED_SERVICES|2=PLMN_OPERATOR_SERVICES|3=LAWFUL_INTERCEPT_SERVICES
1242 Location-Estimate OctetString
1243 Location-Estimate-Type Integer32 0=CURRENT_LOCATION|1=CURRENT_LAST_KNOWN_LOCATION|2=INITIAL_LOCATION|3=ACTIVATE_DEFERRED_LOCATION|4=CANCEL_DEFERRED_LOCATION|5=NOTIFICATION_VERIFICATION_ONLY
1244 Location-Type Grouped
1245 Positioning-Data UTF8String
1246 WLAN-Session-Id UTF8String
1247 PDP-Context-Type Integer32 0=PRIMARY|1=SECONDARY
1248 MMBox-Storage-Requested Integer32 0=No|1=Yes
1249 Service-Specific-Info Grouped
1250 Called-Asserted-Identity UTF8String
1251 Requested-Party-Address UTF8String
1252 PoC-User-Role Grouped
1253 PoC-User-Role-IDs UTF8String
1254 PoC-User-Role-info-Units Integer32 1=Moderator|2=Dispatcher|3=Session-Owner|4=Session-Participant
1255 Talk-Burst-Exchange Grouped
1256 Service-Generic-Information Grouped
1257 Service-Specific-Type Unsigned32
1258 Event-Charging-TimeStamp Time
1259 Participant-Access-Priority Integer32 1=Pre-emptive priority|2=High priority|3=Normal priority|4=Low priority
1260 Participant-Group Grouped
1261 PoC-Change-Condition Integer32 0=serviceChange|1=volumeLimit|2=timeLimit|3=numberofTalkBurstLimit|4=numberofActiveParticipants|5=tariffTime
1262 PoC-Change-Time Time
1263 Access-Network-Information UTF8String
1264 Trigger Grouped
1265 Base-Time-Interval Unsigned32
1266 Envelope Grouped
1267 Envelope-End-Time Time
1268 Envelope-Reporting Integer32 0=DO_NOT_REPORT_ENVELOPES|1=REPORT_ENVELOPES|2=REPORT_ENVELOPES_WITH_VOLUME|3=REPORT_ENVELOPES_WITH_EVENTS|4=REPORT_ENVELOPES_WITH_VOLUME_AND_EVENTS
1269 Envelope-Start-Time Time
1270 Time-Quota-Mechanism Grouped
1271 Time-Quota-Type Integer32 0=DISCRETE_TIME_PERIOD|1=CONTINUOUS_TIME_PERIOD
1272 Early-Media-Description Grouped
1273 SDP-TimeStamps Grouped
1274 SDP-Offer-Timestamp Time
1275 SDP-Answer-Timestamp Time
1276 AF-Correlation-Information Grouped
1277 PoC-Session-Initiation-type Integer32 0=Pre-established|1=On-demand
1278 Offline-Charging Grouped
1279 User-Participating-Type Integer32 0=Normal|1=NW PoC Box|2=UE PoC Box
1280 Alternate-Charged-Party-Address UTF8String
1281 IMS-Communication-Service-Identifier UTF8String
1282 Number-Of-Received-Talk-Bursts Unsigned32
1283 Number-Of-Talk-Bursts Unsigned32
1284 Received-Talk-Burst-Time Unsigned32
1285 Received-Talk-Burst-Volume Unsigned32
1286 Talk-Burst-Time Unsigned32
1287 Talk-Burst-Volume Unsigned32
1288 Media-Initiator-Party UTF8String
1301 RAN-End-Timestamp Time
1302 RAN-Secondary-RAT-Usage-Report Grouped
1303 RAN-Start-Timestamp Time
1304 Secondary-RAT-Type OctetString
1305 Civic-Address-Information UTF8String
1306 WLAN-Operator-Id Grouped
1307 WLAN-Operator-Name UTF8String
1308 WLAN-PLMN-Id UTF8String
1309 API-Content UTF8String
1310 API-Direction Integer32 0=Invocation|1=Notification
1311 API-Identifier OctetString
1312 API-Invocation-Timestamp Time
1313 API-Result-Code Unsigned32
1314 API-Size Unsigned64
1400 Subscription-Data Grouped
1401 Terminal-Information Grouped
1402 IMEI UTF8String
1403 Software-Version UTF8String
1404 QoS-Subscribed OctetString
1405 ULR-Flags Unsigned32
1406 ULA-Flags Unsigned32
1407 Visited-PLMN-Id OctetString
1408 Requested-EUTRAN-Authentication-Info Grouped
1409 Requested-UTRAN-GERAN-Authentication-Info Grouped
1410 Number-Of-Requested-Vectors Unsigned32
1411 Re-Synchronization-Info OctetString
1412 Immediate-Response-Preferred Unsigned32
1413 Authentication-Info Grouped
1414 E-UTRAN-Vector Grouped
1415 UTRAN-Vector Grouped
1416 GERAN-Vector Grouped
1417 Network-Access-Mode Integer32 0=PACKET_AND_CIRCUIT|1=Reserved|2=ONLY_PACKET
1418 HPLMN-ODB Unsigned32
1419 Item-Number Unsigned32
1420 Cancellation-Type Integer32 0=MME_UPDATE_PROCEDURE|1=SGSN_UPDATE_PROCEDURE|2=SUBSCRIPTION_WITHDRAWAL|3=UPDATE_PROCEDURE_IWF|4=INITIAL_ATTACH_PROCEDURE
1421 DSR-Flags Unsigned32
1422 DSA-Flags Unsigned32
1423 Context-Identifier Unsigned32
1424 Subscriber-Status Integer32 0=SERVICE_GRANTED|1=OPERATOR_DETERMINED_BARRING
1425 Operator-Determined-Barring Unsigned32
1426 Access-Restriction-Data Unsigned32
1427 APN-OI-Replacement UTF8String
1428 All-APN-Configurations-Included-Indicator Integer32 0=ALL_APN_CONFIGURATIONS_INCLUDED|1=MODIFIED/ADDED_APN_CONFIGURATIONS_INCLUDED
1429 APN-Configuration-Profile Grouped
1430 APN-Configuration Grouped
1431 EPS-Subscribed-QoS-Profile Grouped
1432 VPLMN-Dynamic-Address-Allowed Integer32 0=NOTALLOWED|1=ALLOWED
1433 STN-SR OctetString
1434 Alert-Reason Integer32 0=UE_PRESENT|1=UE_MEMORY_AVAILABLE
1435 AMBR Grouped
1436 CSG-Subscription-Data Grouped
1437 CSG-Id Unsigned32
1438 PDN-GW-Allocation-Type Integer32 0=STATIC|1=DYNAMIC
1439 Expiration-Date Time
1440 RAT-Frequency-Selection-Priority-ID Unsigned32
1441 IDA-Flags Unsigned32
1442 PUA-Flags Unsigned32
1443 NOR-Flags Unsigned32
1444 User-Id UTF8String
1445 Equipment-Status Integer32 0=WHITELISTED|1=BLACKLISTED|2=GREYLISTED
1446 Regional-Subscription-Zone-Code OctetString
1447 RAND OctetString
1448 XRES OctetString
1449 AUTN OctetString
1450 KASME OctetString
1452 Trace-Collection-Entity Address
1453 Kc OctetString
1454 SRES OctetString
1455 Requesting-Node-Type Integer32 0=MME|1=SGSN|2=MME/SGSN
1456 PDN-Type Integer32 0=IPv4|1=IPv6|2=IPv4v6|3=IPv4_OR_IPv6|4=Non-IP
1457 Roaming-Restricted-Due-To-Unsupported-Feature Integer32 0=Roaming-Restricted-Due-To-Unsupported-Feature
1458 Trace-Data Grouped
1459 Trace-Reference OctetString
1462 Trace-Depth Integer32 0=Minimum|1=Medium|2=Maximum|3=MinimumWithoutVendorSpecificExtension|4=MediumWithoutVendorSpecificExtension|5=MaximumWithoutVendorSpecificExtension
1463 Trace-NE-Type-List OctetString
1464 Trace-Interface-List OctetString
1465 Trace-Event-List OctetString
1466 OMC-Id OctetString
1467 GPRS-Subscription-Data Grouped
1468 Complete-Data-List-Included-Indicator Integer32 0=ALL_PDP_CONTEXTS_INCLUDED|1=MODIFIED/ADDED_PDP CONTEXTS_INCLUDED
1469 PDP-Context Grouped
1470 PDP-Type OctetString
1471 3GPP2-MEID OctetString
1472 Specific-APN-Info Grouped
1473 LCS-Info Grouped
1474 GMLC-Number OctetString
1475 LCS-PrivacyException Grouped
1476 SS-Code OctetString
1477 SS-Status OctetString
1478 Notification-To-UE-User Integer32 0=NOTIFY_LOCATION_ALLOWED|1=NOTIFYANDVERIFY_LOCATION_ALLOWED_IF_NO_RESPONSE|2=NOTIFYANDVERIFY_LOCATION_NOT_ALLOWED_IF_NO_RESPONSE|3=LOCATION_NOT_ALLOWED
1479 External-Client Grouped
1480 Client-Identity OctetString
1481 GMLC-Restriction Integer32 0=GMLC_LIST|1=HOME_COUNTRY
1482 PLMN-Client Integer32 0=BROADCAST_SERVICE|1=O_AND_M_HPLMN|2=O_AND_M_VPLMN|3=ANONYMOUS_LOCATION|4=TARGET_UE_SUBSCRIBED_SERVICE
1483 3GPP-Service-Type Grouped
1484 ServiceTypeIdentity Unsigned32
1485 MO-LR Grouped
1486 Teleservice-List Grouped
1487 TS-Code OctetString
1488 Call-Barring-Infor-List Grouped
1489 SGSN-Number OctetString
1490 IDR-Flags Unsigned32
1491 ICS-Indicator Integer32 0=FALSE|1=TRUE
1492 IMS-Voice-Over-PS-Sessions-Supported Integer32 0=NOT_SUPPORTED|1=SUPPORTED
1493 Homogeneous-Support-of-IMS-Voice-Over-PS-Sessions Integer32 0=NOT_SUPPORTED|1=SUPPORTED
1494 Last-UE-Activity-Time Time
1495 EPS-User-State Grouped
1496 EPS-Location-Information Grouped
1497 MME-User-State Grouped
1498 SGSN-User-State Grouped
1499 User-State Integer32 0=DETACHED|1=ATTACHED_NOT_REACHABLE_FOR_PAGING|2=ATTACHED_REACHABLE_FOR_PAGING|3=CONNECTED_NOT_REACHABLE_FOR_PAGING|4=CONNECTED_REACHABLE_FOR_PAGING|5=NETWORK_DETERMINED_NOT_REACHABLE
1500 Non-3GPP-User-Data Grouped
1501 Non-3GPP-IP-Access Integer32 0=NON_3GPP_SUBSCRIPTION_ALLOWED|1=NON_3GPP_SUBSCRIPTION_BARRED
1502 Non-3GPP-IP-Access-APN Integer32 0=NON_3GPP_APNS_ENABLE|1=NON_3GPP_APNS_DISABLE
1503 AN-Trusted Integer32 0=TRUSTED|1=UNTRUSTED
1504 ANID UTF8String
1505 Trace-Info Grouped
1506 MIP-FA-RK OctetString
1507 MIP-FA-RK-SPI Unsigned32
1508 PPR-Flags Unsigned32
1509 WLAN-Identifier Grouped
1510 TWAN-Access-Info Grouped
1511 Access-Authorization-Flags Unsigned32
1512 TWAN-Default-APN-Context-Id Unsigned32
1516 Full-Network-Name OctetString
1517 Short-Network-Name OctetString
1518 AAA-Failure-Indication Unsigned32
1519 Transport-Access-Type Integer32 0=BBF
1520 DER-Flags Unsigned32
1521 DEA-Flags Unsigned32
1522 RAR-Flags Unsigned32
1523 DER-S6b-Flags Unsigned32
1524 SSID UTF8String
1525 HESSID UTF8String
1526 Access-Network-Info Grouped
1527 TWAN-Connection-Mode Unsigned32
1528 TWAN-Connectivity-Parameters Grouped
1529 Connectivity-Flags Unsigned32
1530 TWAN-PCO OctetString
1531 TWAG-CP-Address Address
1532 TWAG-UP-Address Address
1533 TWAN-S2a-Failure-Cause Unsigned32
1534 SM-Back-Off-Timer Unsigned32
1535 WLCP-Key OctetString
1536 Origination-Time-Stamp Unsigned64
1537 Maximum-Wait-Time Unsigned32
1538 Emergency-Services Unsigned32
1539 AAR-Flags Unsigned32
1540 IMEI-Check-In-VPLMN-Result Unsigned32
1541 ERP-Authorization Unsigned32
1600 MME-Location-Information Grouped
1601 SGSN-Location-Information Grouped
1602 E-UTRAN-Cell-Global-Identity OctetString
1603 Tracking-Area-Identity OctetString
1604 Cell-Global-Identity OctetString
1605 Routing-Area-Identity OctetString
1606 Location-Area-Identity OctetString
1607 Service-Area-Identity OctetString
1608 Geographical-Information OctetString
1609 Geodetic-Information OctetString
1610 Current-Location-Retrieved Integer32 0=ACTIVE-LOCATION-RETRIEVAL
1611 Age-Of-Location-Information Unsigned32
1612 Active-APN Grouped
1613 SIPTO-Permission Integer32 0=SIPTO_ALLOWED|1=SIPTO_NOTALLOWED
1614 Error-Diagnostic Integer32 0=GPRS_DATA_SUBSCRIBED|1=NO_GPRS_DATA_SUBSCRIBED|2=ODB-ALL-APN|3=ODB-HPLMN-APN|4=ODB-VPLMN-APN
1615 UE-SRVCC-Capability Integer32 0=UE-SRVCC-NOT-SUPPORTED|1=UE-SRVCC-SUPPORTED
1616 MPS-Priority Unsigned32
1617 VPLMN-LIPA-Allowed Integer32 0=LIPA-NOTALLOWED|1=LIPA-ALLOWED
1618 LIPA-Permission Integer32 0=LIPA-PROHIBITED|1=LIPA-ONLY|2=LIPA-CONDITIONAL
1619 Subscribed-Periodic-RAU-TAU-Timer Unsigned32
1620 Ext-PDP-Type OctetString
1621 Ext-PDP-Address Address
1622 MDT-Configuration Grouped
1623 Job-Type Integer32 0=Immediate-MDT-only|1=Logged-MDT-only|2=Trace-only|3=Immediate-MDT-and-Trace|4=RLF-reports-only
1624 Area-Scope Grouped
1625 List-Of-Measurements Unsigned32
1626 Reporting-Trigger Unsigned32
1627 Report-Interval Integer32 0=UMTS_250_ms|1=UMTS_500_ms|2=UMTS_1000_ms|3=UMTS_2000_ms|4=UMTS_3000_ms|5=UMTS_4000_ms|6=UMTS_6000_ms|7=UMTS_8000_ms|8=UMTS_12000_ms|9=UMTS_16000_ms|10=UMTS_20000_ms|11=UMTS_24000_ms|12=UMTS_28000_ms|13=UMTS_32000_ms|14=UMTS_64000_ms|15=LTE_120_ms|16=LTE_240_ms|17=LTE_480_ms|18=LTE_640_ms|19=LTE_1024_ms|20=LTE_2048_ms|21=LTE_5120_ms|22=LTE_10240_ms|23=LTE_60000_ms|24=LTE_360000_ms|25=LTE_720000_ms|26=LTE_1800000_ms|27=LTE_3600000_ms
1628 Report-Amount Integer32 0=1|1=2|2=4|3=8|4=16|5=32|6=64|7=infinity
1629 Event-Threshold-RSRP Unsigned32
1630 Event-Threshold-RSRQ Unsigned32
1631 Logging-Interval Integer32 0=1.28|1=2.56|2=5.12|3=10.24|4=20.48|5=30.72|6=40.96|7=61.44
1632 Logging-Duration Integer32 0=600_sec|1=1200_sec|2=2400_sec|3=3600_sec|4=5400_sec|5=7200_sec
1633 Relay-Node-Indicator Integer32 0=NOT_RELAY_NODE|1=RELAY_NODE
1634 MDT-User-Consent Integer32 0=CONSENT_NOT_GIVEN|1=CONSENT_GIVEN
1635 PUR-Flags Unsigned32
1636 Subscribed-VSRVCC Integer32 0=VSRVCC_SUBSCRIBED
1637 Equivalent-PLMN-List Grouped
1638 CLR-Flags Unsigned32
1639 UVR-Flags Unsigned32
1640 UVA-Flags Unsigned32
1641 VPLMN-CSG-Subscription-Data Grouped
1642 Time-Zone UTF8String
1643 A-MSISDN OctetString
1645 MME-Number-for-MT-SMS OctetString
1648 SMS-Register-Request Integer32 0=SMS_REGISTRATION_REQUIRED|1=SMS_REGISTRATION_NOT_PREFERRED|2=NO_PREFERENCE
1649 Local-Time-Zone Grouped
1650 Daylight-Saving-Time Integer32 0=NO_ADJUSTMENT|1=PLUS_ONE_HOUR_ADJUSTMENT|2=PLUS_TWO_HOURS_ADJUSTMENT
1654 Subscription-Data-Flags Unsigned32
1655 Measurement-Period-LTE Integer32 0=1024 ms|1=1280 ms|2=2048 ms|3=2560 ms|4=5120 ms|5=10240 ms|6=1 min
1656 Measurement-Period-UMTS Integer32 0=250 ms|1=500 ms|2=1000 ms|3=2000 ms|4=3000 ms|5=4000 ms|6=6000 ms|7=8000 ms|8=12000 ms|9=16000 ms|10=20000 ms|11=24000 ms|12=28000 ms|13=32000 ms|14=64000 ms
1657 Collection-Period-RRM-LTE Integer32
1658 Collection-Period-RRM-UMTS Integer32
1659 Positioning-Method OctetString
1660 Measurement-Quantity OctetString
1661 Event-Threshold-Event-1F Integer32
1662 Event-Threshold-Event-1I Integer32
1663 Restoration-Priority Unsigned32
1664 SGs-MME-Identity UTF8String
1665 SIPTO-Local-Network-Permission Integer32 0=SIPTO at Local Network ALLOWED|1=SIPTO at Local Network NOTALLOWED
1666 Coupled-Node-Diameter-ID UTF8String
1667 WLAN-offloadability Grouped
1668 WLAN-offloadability-EUTRAN Unsigned32
1669 WLAN-offloadability-UTRAN Unsigned32
1670 Reset-ID OctetString
1671 MDT-Allowed-PLMN-Id OctetString
1672 Adjacent-PLMNs Grouped
1673 Adjacent-Access-Restriction-Data Grouped
1674 DL-Buffering-Suggested-Packet-Count Integer32
1675 IMSI-Group-Id Grouped
1676 Group-Service-Id Unsigned32
1677 Group-PLMN-Id OctetString
1678 Local-Group-Id OctetString
1679 AIR-Flags Unsigned32
1680 UE-Usage-Type Unsigned32
1681 Non-IP-PDN-Type-Indicator Integer32 0=FALSE|1=TRUE
1682 Non-IP-Data-Delivery-Mechanism Integer32 0=SGi-BASED-DATA-DELIVERY|1=SCEF-BASED-DATA-DELIVERY
1683 Additional-Context-Identifier Unsigned32
1684 SCEF-Realm UTF8String
1685 Subscription-Data-Deletion Grouped
1686 Preferred-Data-Mode Unsigned32
1687 Emergency-Info Grouped
1688 V2X-Subscription-Data Grouped
1689 V2X-Permission Unsigned32
1690 PDN-Connection-Continuity Integer32 0=MAINTAIN-PDN-CONNECTION|1=DISCONNECT-PDN-CONNECTION-WITH-REACTIVATION-REQUEST|2=DISCONNECT-PDN-CONNECTION-WITHOUT-REACTIVATION-REQUEST
1691 eDRX-Cycle-Length Grouped
1692 eDRX-Cycle-Length-Value OctetString
1693 UE-PC5-AMBR Unsigned32
1694 MBSFN-Area Grouped
1695 MBSFN-Area-ID Unsigned32
1696 Carrier-Frequency Unsigned32
1697 RDS-Indicator Integer32 0=DISABLED|1=ENABLED
1698 Service-Gap-Time Unsigned32
1699 Aerial-UE-Subscription-Information Unsigned32
1700 Broadcast-Location-Assistance-Data-Types Unsigned64
1701 Paging-Time-Window Grouped
1702 Operation-Mode Integer32 1=Iu mode|2=WB-S1 mode|3=NB-S1 mode
1703 Paging-Time-Window-Length OctetString
1704 Core-Network-Restrictions Unsigned32
1705 eDRX-Related-RAT Grouped
1706 Interworking-5GS-Indicator Integer32 0=NOT-SUBSCRIBED|1=SUBSCRIBED
1707 Ethernet-PDN-Type-Indicator Integer32 0=FALSE|1=TRUE
1708 Subscribed-ARPI Unsigned32
1709 IAB-Operation-Permission Integer32 0=IAB_OPERATION_ALLOWED|1=IAB_OPERATION_NOTALLOWED
1710 V2X-Subscription-Data-Nr Grouped
1711 UE-PC5-QoS Grouped
1712 PC5-QoS-Flow Grouped
1713 5QI Integer32
1714 PC5-Flow-Bitrates Grouped
1715 Guaranteed-Flow-Bitrates Integer32
1716 Maximum-Flow-Bitrates Integer32
1717 PC5-Range Integer32
1718 PC5-Link-AMBR Integer32
2000 SMS-Information Grouped
2001 Data-Coding-Scheme Integer32
2002 Destination-Interface Grouped
2003 Interface-Id UTF8String
2004 Interface-Port UTF8String
2005 Interface-Text UTF8String
2006 Interface-Type Integer32 0=Unknown|1=MOBILE_ORIGINATING|2=MOBILE_TERMINATING|3=APPLICATION_ORIGINATING|4=APPLICATION_TERMINATION
2007 SM-Message-Type Integer32 0=SUBMISSION|1=DELIVERY_REPORT|2=SM Service Request
2008 Originator-SCCP-Address Address
2009 Originator-Interface Grouped
2010 Recipient-SCCP-Address Address
2011 Reply-Path-Requested Integer32 0=No Reply Path Set|1=Reply path Set
2012 SM-Discharge-Time Time
2013 SM-Protocol-ID OctetString
2014 SM-Status OctetString
2015 SM-User-Data-Header OctetString
2016 SMS-Node Integer32 0=SMS Router|1=IP-SM-GW|2=SMS Router and IP-SM-GW|3=SMS-SC
2017 SMSC-Address Address
2018 Client-Address Address
2019 Number-of-Messages-Sent Unsigned32
2020 Low-Balance-Indication Integer32 0=NOT-APPLICABLE|1=YES
2021 Remaining-Balance Grouped
2022 Refund-Information OctetString
2023 Carrier-Select-Routing-Information UTF8String
2024 Number-Portability-Routing-Information UTF8String
2025 PoC-Event-Type Integer32 0=Normal|1=Instant Personal Aalert event|2=PoC Group Advertisement event|3=Early Ssession Setting-up event|4=PoC Talk Burst
2026 Recipient-Info Grouped
2027 Originator-Received-Address Grouped
2028 Recipient-Received-Address Grouped
2029 SM-Service-Type Integer32 0=VAS4SMS Short Message content processing|1=VAS4SMS Short Message forwarding|2=VAS4SMS Short Message Forwarding multiple subscriptions|3=VAS4SMS Short Message filtering|4=VAS4SMS Short Message receipt|5=VAS4SMS Short Message Network Storage|6=VAS4SMS Short Message to multiple destinations|7=VAS4SMS Short Message Virtual Private Network (VPN)|8=VAS4SMS Short Message Auto Reply|9=VAS4SMS Short Message Personal Signature|10=VAS4SMS Short Message Deferred Delivery
2030 MMTel-Information Grouped
2031 MMTel-Service-Type Integer32 0=Originating Identification Presentation (OIP)|1=Originating Identification Restriction (OIR)|2=Terminating Identification Presentation (TIP)|3=Terminating Identification Restriction (TIR)|4=Communication HOLD (HOLD)|5=Communications Barring (CB )|6=Communication Diversion (CDIV)|7=Communication Diversion Notification (CDIVN)|8=Communication Waiting (CW)|9=Message Waiting Indication (MWI)|10=Conference (CONF)|11=Flexible Alerting (FA)|12=Completion of Communication to Busy Subscriber (CCBS)|13=Completion of Communications on No Reply (CCNR)|14=Malicious Communication Identification (MCID)|15=Customized Alerting Tone (CAT)|16=Closed User Group (CUG)|17=Personal Network management (PNM)|18=Customized Ringing Signal (CRS)|19=Advice of Charge (AoC)
2032 Service-Mode Integer32
2033 Subscriber-Role Integer32 0=ORIGINATING|1=TERMINATING
2034 Number-Of-Diversions Unsigned32
2035 Associated-Party-Address UTF8String
2036 SDP-Type Integer32 0=SDP Offer|1=SDP Answer
2037 Change-Condition Integer32 0=Normal Release|1=Abnormal Release|2=Qos Change|3=Volume Limit|4=Time Limit|5=Serving Node Change|6=Serving Node PLMN Change|7=User Location Change|8=RAT Change|9=UE Time Zone Change|10=Tariff Time Change|11=Service Idled Out|12=Service Specific Time Limit|13=Max Number of Changes in Changing conditions|14=CGI-SAI Change|15=RAI Change|16=ECGI Change|17=TAI Change|18=Service Data Volume Limit|19=Service Data Time Limit|20=Management Intervantion|21=Service Stop|22=User CSG Information Change|23=S-GW Change|24=Change of UE Presence in Presence Reporting Area|25=Proximity alerted|26=Time expired with no renewal|27=Requestor cancellation|28=Maximum number of reports|29=PLMN Change|30=Coverage status change|31=Removal of access|32=Unavailability of access|33=Access change of service data flow|34=Indirect change condition|35=Maximum number of NIDD submissions|36=Change in UE to PE|37=Serving PLMN Rate Control Change|38=APN Rate Control Change
2038 Change-Time Time
2039 Diagnostics Integer32 0=UNSPECIFIED|1=SESSION_TIMEOUT|2=RESOURCE_LIMITATION|3=ADMIN_DISCONNECT|4=IDLE_TIMEOUT|5=PCRF_UNREACHABLE|6=AAA_UNREACHABLE|7=AAA_INITIATED_SESSION_TERMINATION|8=REAUTHENTICATION_FAILED|9=PCRF_INITIATED_SESSION_TERMINATION|10=PCRF_INITIATED_FLOW_TERMINATION|11=PCRF_ACCOUNTING_PARAMETERS_CHANGED|12=PMIP_INITIATED_SESSION_TERMINATION|13=PPP_INITIATED_SESSION_TERMINATION|14=GTP_INITIATED_SESSION_TERMINATION|15=PMIP_REVOCATION|16=HANDOVER_ERROR|17=PMIP_LIFETIME_EXPIRED|18=REAUTHORIZATION_FAILED
2040 Service-Data-Container Grouped
2041 Start-Time Time
2042 Stop-Time Time
2043 Time-First-Usage Time
2044 Time-Last-Usage Time
2045 Time-Usage Unsigned32
2046 Traffic-Data-Volumes Grouped
2047 Serving-Node-Type Integer32 0=SGSN|1=PMIPSGW|2=GTPSGW|3=ePDG|4=hSGW|5=MME
2048 Supplementary-Service Grouped
2049 Participant-Action-Type Integer32 0=CREATE_CONF|1=JOIN_CONF|2=INVITE_INTO_CONF|3=QUIT_CONF
2050 PDN-Connection-Charging-ID Unsigned32
2051 Dynamic-Address-Flag Integer32 0=Static|1=Dynamic
2052 Accumulated-Cost Grouped
2053 AoC-Cost-Information Grouped
2054 AoC-Information Grouped
2055 AoC-Request-Type Integer32 0=AoC_NOT_REQUESTED|1=AoC_FULL|2=AoC_COST_ONLY|3=AoC_TARIFF_ONLY
2056 Current-Tariff Grouped
2057 Next-Tariff Grouped
2058 Rate-Element Grouped
2059 Scale-Factor Grouped
2060 Tariff-Information Grouped
2061 Unit-Cost Grouped
2062 Incremental-Cost Grouped
2063 Local-Sequence-Number Unsigned32
2064 Node-Id UTF8String
2065 SGW-Change Integer32 0=ACR_Start_NOT_due_to_SGW_Change|1=ACR_Start_due_to_SGW_Change
2066 Charging-Characteristics-Selection-Mode Integer32 0=Serving-Node-Supplied|1=Subscription-specific|2=APN-specific|3=Home-Default|4=Roaming-Default|5=Visiting-Default
2067 SGW-Address Address
2068 Dynamic-Address-Flag-Extension Integer32 0=Static|1=Dynamic
2100 Reserved-2100 OctetString
2101 Application-Server-ID Unsigned32
2102 Application-Service-Type Integer32 100=SENDING|101=RECEIVING|102=RETRIEVAL|103=INVITING|104=LEAVING|105=JOINING
2103 Application-Session-ID Unsigned32
2104 Delivery-Status UTF8String
2105 Reserved-2105 OctetString
2106 Reserved-2106 OctetString
2107 Reserved-2107 OctetString
2108 Reserved-2108 OctetString
2109 Reserved-2109 OctetString
2110 IM-Information Grouped
2111 Number-Of-Messages-Successfully-Exploded Unsigned32
2112 Number-Of-Messages-Successfully-Sent Unsigned32
2113 Total-Number-Of-Messages-Exploded Unsigned32
2114 Total-Number-Of-Messages-Sent Unsigned32
2115 DCD-Information Grouped
2116 Content-ID UTF8String
2117 Content-provider-ID UTF8String
2118 Charge-Reason-Code Integer32 0=UNKNOWN|1=USAGE|2=COMMUNICATION-ATTEMPT-CHARGE|3=SETUP-CHARGE|4=ADD-ON-CHARGE
2200 Subsession-Decision-Info Grouped
2201 Subsession-Enforcement-Info Grouped
2202 Subsession-Id Unsigned32
2203 Subsession-Operation Integer32 0=TERMINATION|1=ESTABLISHMENT|2=MODIFICATION
2204 Multiple-BBERF-Action Integer32 0=ESTABLISHMENT|1=TERMINATION
2300 Reserved-2300 OctetString
2301 SIP-Request-Timestamp-Fraction Unsigned32
2302 SIP-Response-Timestamp-Fraction Unsigned32
2303 Online-Charging-Flag Integer32 0=ECF address not provided|1=ECF address provided
2304 CUG-Information OctetString
2305 Real-Time-Tariff-Information Grouped
2306 Tariff-XML UTF8String
2307 MBMS-GW-Address Address
2308 IMSI-Unauthenticated-Flag Integer32 0=Authenticated|1=Unauthenticated
2309 Account-Expiration Time
2310 AoC-Format Integer32 0=MONETARY|1=NON_MONETARY|2=CAI
2311 AoC-Service Grouped
2312 AoC-Service-Obligatory-Type Integer32 0=NON_BINDING|1=BINDING
2313 AoC-Service-Type Integer32 0=NONE|1=AOC-S|2=AOC-D|3=AOC-E
2314 AoC-Subscription-Information Grouped
2315 Preferred-AoC-Currency Unsigned32
2317 CSG-Access-Mode Integer32 0=Closed mode|1=Hybrid Mode
2318 CSG-Membership-Indication Integer32 0=Not CSG member|1=CSG Member
2319 User-CSG-Information Grouped
2320 Outgoing-Session-Id UTF8String
2321 Initial-IMS-Charging-Identifier UTF8String
2400 LMSI OctetString
2401 Serving-Node Grouped
2402 MME-Name UTF8String
2403 MSC-Number OctetString
2404 LCS-Capabilities-Sets Unsigned32
2405 GMLC-Address Address
2406 Additional-Serving-Node Grouped
2407 PSR-Address Address
2408 MME-Realm UTF8String
2409 SGSN-Name UTF8String
2410 SGSN-Realm UTF8String
2411 RIA-Flags Unsigned32
2500 Slg-Location-Type Integer32 0=CURRENT_LOCATION|1=CURRENT_OR_LAST_KNOWN_LOCATION|2=INITIAL_LOCATION |3=ACTIVATE_DEFERRED_LOCATION|4=CANCEL_DEFERRED_LOCATION|5=NOTIFICATION_VERIFICATION_ONLY
2501 LCS-EPS-Client-Name Grouped
2502 LCS-Requestor-Name Grouped
2503 LCS-Priority Unsigned32
2504 LCS-QoS Grouped
2505 Horizontal-Accuracy Unsigned32
2506 Vertical-Accuracy Unsigned32
2507 Vertical-Requested Integer32 0=VERTICAL_COORDINATE_IS_NOT_REQUESTED|1=VERTICAL_COORDINATE_IS_REQUESTED 
2508 Velocity-Requested Integer32 0=VELOCITY_IS_NOT_REQUESTED|1=BEST VELOCITY_IS_REQUESTED
2509 Response-Time Integer32 0=LOW_DELAY|1=DELAY_TOLERANT
2510 Supported-GAD-Shapes Unsigned32
2511 LCS-Codeword UTF8String
2512 LCS-Privacy-Check Integer32 0=ALLOWED_WITHOUT_NOTIFICATION|1=ALLOWED_WITH_NOTIFICATION|2=ALLOWED_IF_NO_RESPONSE|3=RESTRICTED_IF_NO_RESPONSE|4=NOT_ALLOWED
2513 Accuracy-Fulfilment-Indicator Integer32 0=REQUESTED_ACCURACY_FULFILLED|1=REQUESTED_ACCURACY_NOT_FULFILLED
2514 Age-Of-Location-Estimate Unsigned32
2515 Velocity-Estimate OctetString
2516 EUTRAN-Positioning-Data OctetString
2517 ECGI OctetString
2518 Location-Event Integer32 0=EMERGENCY_CALL_ORIGINATION|1=EMERGENCY_CALL_RELEASE|2=MO_LR|3=EMERGENCY_CALL_HANDOVER|4=DEFERRED_MT_LR_RESPONSE|5=DEFERRED_MO_LR_TTTP_INITIATION|6=DELAYED_LOCATION_REPORTING
2519 Pseudonym-Indicator Integer32 0=PSEUDONYM_NOT_REQUESTED|1=PSEUDONYM_REQUESTED
2520 LCS-Service-Type-ID Unsigned32
2521 LCS-Privacy-Check-Non-Session Grouped
2522 LCS-Privacy-Check-Session Grouped
2523 LCS-QoS-Class Integer32 0=ASSURED|1=BEST EFFORT
2524 GERAN-Positioning-Info Grouped
2525 GERAN-Positioning-Data OctetString
2526 GERAN-GANSS-Positioning-Data OctetString
2527 UTRAN-Positioning-Info Grouped
2528 UTRAN-Positioning-Data OctetString
2529 UTRAN-GANSS-Positioning-Data OctetString
2530 LRR-Flags Unsigned32
2531 LCS-Reference-Number OctetString
2532 Deferred-Location-Type Unsigned32
2533 Area-Event-Info Grouped
2534 Area-Definition Grouped
2535 Area Grouped
2536 Area-Type Integer32 0=Country Code|1=PLMN ID|2=Location Area ID|3=Routing Area ID|4=Cell Global ID|5=UTRAN Cell ID|6=Tracking Area ID|7=E-UTRAN Cell Global ID
2537 Area-Identification OctetString
2538 Occurrence-Info Integer32 0=ONE_TIME_EVENT|1=MULTIPLE_TIME_EVENT
2539 Interval-Time Unsigned32
2540 Periodic-LDR-Information Grouped
2541 Reporting-Amount Unsigned32
2542 Reporting-Interval Unsigned32
2543 Reporting-PLMN-List Grouped
2544 PLMN-ID-List Grouped
2545 PLR-Flags Unsigned32
2546 PLA-Flags Unsigned32
2547 Deferred-MT-LR-Data Grouped
2548 Termination-Cause-3GPP Integer32 0=Normal|1=Error Undefined|2=Internal Timeout|3=Congestion|4=MT_LR_Restart|5=Privacy Violation|6=Shape of Location Estimate Not Supported|7=Subscriber Termination|8=UE Termination|9=Network Termination
2549 LRA-Flags Unsigned32
2550 Periodic-Location-Support-Indicator Integer32 0=NOT_SUPPORTED |1=SUPPORTED
2551 Prioritized-List-Indicator Integer32 0=NOT_PRIORITIZED |1=PRIORITIZED
2552 ESMLC-Cell-Info Grouped
2553 Cell-Portion-ID OctetString
2554 OnexRTT-RCID OctetString
2555 Delayed-Location-Reporting-Data Grouped
2556 Civic-Address UTF8String
2557 Barometric-Pressure Unsigned32
2558 UTRAN-Additional-Positioning-Data OctetString
2559 Motion-Event-Info Grouped
2560 Linear-Distance Unsigned32
2561 Maximum-Interval Unsigned32
2562 Sampling-Interval Unsigned32
2563 Reporting-Duration Unsigned32
2564 Reporting-Location-Requirements Unsigned32
2565 Additional-Area Grouped
2600 Reserved-2600 OctetString
2601 IMS-Application-Reference-Identifier UTF8String
2602 Low-Priority-Indicator Integer32 0=NO|1=YES
2603 IP-Realm-Default-Indicator Integer32 0=Default IP Realm Not used|1=Default IP realm used
2604 Local-GW-Inserted-Indicator Integer32 0=Local GW Not Inserted|1=Local GW Inserted
2605 Transcoder-Inserted-Indicator Integer32 0=Transcoder Not Inserted|1=Transcoder Inserted
2606 PDP-Address-Prefix-Length Unsigned32
2703 NNI-Information Grouped
2704 NNI-Type Integer32 0=non-roaming|1=roaming without loopback|2=roaming with loopback
2705 Neighbour-Node-Address Address
2706 Relationship-Mode Integer32 0=trusted|1=non-trusted
2707 Session-Direction Integer32 0=inbound|1=outbound
2708 From-Address Address
2709 Access-Transfer-Information Grouped
2710 Access-Transfer-Type Integer32 0=PS to CS Transfer|1=CS to PS Transfer|2=PS to PS Transfer|3=CS to CS Transfer
2711 Related-IMS-Charging-Identifier UTF8String
2712 Related-IMS-Charging-Identifier-Node Address
2713 IMS-Visited-Network-Identifier UTF8String
2714 TWAN-User-Location-Info Grouped
2716 BSSID UTF8String
2717 TAD-Identifier Integer32 0=CS|1=PS
2802 TDF-Application-Instance-Identifier OctetString
2804 HeNB-Local-IP-Address Address
2805 UE-Local-IP-Address Address
2806 UDP-Source-Port Unsigned32
2807 CS-Service-QoS-Request-Identifier OctetString
2808 CS-Service-QoS-Request-Operation Integer32 0=Deletion|1=Modification
2809 Mute-Notification Integer32 0=Mute Required
2810 Monitoring-Time Time
2811 AN-GW-Status Integer32 0=AN_GW_FAILED
2812 User-Location-Info-Time Time
2813 CS-Service-Resource-Report Grouped
2814 CS-Service-Resource-Failure-Cause Integer32 0=Resource Released
2815 CS-Service-Resource-Result-Operation Integer32 0=Deletion
2816 Default-QoS-Information Grouped
2817 Default-QoS-Name UTF8String
2818 Conditional-APN-Aggregate-Max-Bitrate Grouped
2819 RAN-NAS-Release-Cause OctetString
2820 Presence-Reporting-Area-Elements-List OctetString
2821 Presence-Reporting-Area-Identifier OctetString
2822 Presence-Reporting-Area-Information Grouped
2823 Presence-Reporting-Area-Status Integer32 0=In area|1=Out of area|2=Inactive
2824 NetLoc-Access-Support Integer32 0=NETLOC_ACCESS_NOT_SUPPORTED
2825 Fixed-User-Location-Info Grouped
2826 PCSCF-Restoration-Indication Integer32 0=PCSCF_RESTORATION
2827 IP-CAN-Session-Charging-Scope Integer32 0=IP-CAN_SESSION_SCOPE
2828 Monitoring-Flags Unsigned32
2829 Default-Access Integer32 0=3GPP-GPRS|1=DOCSIS|2=xDSL|3=WiMAX|4=3GPP2|5=3GPP-EPS|6=Non-3GPP-EPS
2830 NBIFOM-Mode Integer32 0=UE_INITIATED|1=NETWORK_INITIATED
2831 NBIFOM-Support Integer32 0=NBIFOM_NOT_SUPPORTED|1=NBIFOM_SUPPORTED
2832 RAN-Rule-Support Unsigned32
2833 Access-Availability-Change-Reason Unsigned32
2834 Routing-Rule-Failure-Code Unsigned32
2835 Routing-Rule-Report Grouped
2836 Traffic-Steering-Policy-Identifier-DL OctetString
2837 Traffic-Steering-Policy-Identifier-UL OctetString
2838 Request-Type Unsigned32
2839 Execution-Time Time
2840 Conditional-Policy-Information Grouped
2841 Resource-Release-Notification Integer32 0=ENABLE_NOTIFICATION
2842 Removal-Of-Access Integer32 0=REMOVAL_OF_ACCESS
2844 Default-Bearer-Indication Integer32 0=BIND_TO_DEF_BEARER|1=BIND_TO_APPLICABLE_BEARER
2845 PRA-Install Grouped
2846 PRA-Remove Grouped
2847 3GPP-PS-Data-Off-Status-Gx Integer32 0=ACTIVE|1=INACTIVE
2848 Extended-APN-AMBR-DL Unsigned32
2849 Extended-APN-AMBR-UL Unsigned32
2850 Extended-GBR-DL Unsigned32
2851 Extended-GBR-UL Unsigned32
2852 Max-PLR-DL Float32
2853 Max-PLR-UL Float32
2854 UE-Status Unsigned32
2855 Presence-Reporting-Area-Node Integer32 0=OCS|1=PCRF
2901 Policy-Counter-Identifier UTF8String
2902 Policy-Counter-Status UTF8String
2903 Policy-Counter-Status-Report Grouped
2904 SL-Request-Type Integer32 0=INITIAL_REQUEST|1=INTERMEDIATE_REQUEST
2905 Pending-Policy-Counter-Information Grouped
2906 Pending-Policy-Counter-Change-Time Time
3001 Device-Action Grouped
3002 Device-Notification Grouped
3003 Trigger-Data Grouped
3004 Payload OctetString
3005 Action-Type Integer32 1=Device Trigger Request|2=Delivery Report
3006 Priority-Indication Integer32 0=Non-Priority|1=Priority
3007 Reference-Number Unsigned32
3008 Request-Status Integer32 0=SUCCESS|101=INVPAYLOAD|102=INVEXTID|103=INVSCSID|104=INVPERIOD|105=NOTAUTHORIZED|106=SERVICEUNAVAILABLE|107=PERMANENTERROR|108=QUOTAEXCEEDED|109=RATEEXCEEDED|201=TEMPORARYERROR
3009 Delivery-Outcome Integer32 0=SUCCESS|1=EXPIRED|2=TEMPORARYERROR|3=UNDELIVERABLE
3010 Application-Port-Identifier Unsigned32
3011 Old-Reference-Number Unsigned32
3100 IP-SM-GW-Number OctetString
3101 IP-SM-GW-Name UTF8String
3102 User-Identifier Grouped
3103 S6-Service-ID Integer32 0=DEVICE_TRIGGER|1=SMS_MO
3104 SCS-Identity OctetString
3105 Service-Parameters Grouped
3106 T4-Parameters Grouped
3107 Service-Data Grouped
3108 T4-Data Grouped
3109 HSS-Cause Unsigned32
3110 SIR-Flags Unsigned32
3111 External-Identifier UTF8String
3112 IP-SM-GW-Realm UTF8String
3113 AESE-Communication-Pattern Grouped
3114 Communication-Pattern-Set Grouped
3115 Periodic-Communication-Indicator Unsigned32 0=PERIODICALLY|1=ON_DEMAND
3116 Communication-Duration-Time Unsigned32
3117 Periodic-Time Unsigned32
3118 Scheduled-Communication-Time Grouped
3119 Stationary-Indication Unsigned32 0=STATIONARY_UE|1=MOBILE_UE
3120 AESE-Communication-Pattern-Config-Status Grouped
3121 AESE-Error-Report Grouped
3122 Monitoring-Event-Configuration Grouped
3123 Monitoring-Event-Report Grouped
3124 SCEF-Reference-ID Unsigned32
3125 SCEF-ID UTF8String
3126 SCEF-Reference-ID-for-Deletion Unsigned32
3127 Monitoring-Type Unsigned32 0=LOSS_OF_CONNECTIVITY|1=UE_REACHABILITY|2=LOCATION_REPORTING|3=CHANGE_OF_IMSI_IMEI(SV)_ASSOCIATION|4=ROAMING_STATUS|5=COMMUNICATION_FAILURE|6=AVAILABILITY_AFTER_DDN_FAILURE|7=NUMBER_OF_UES_PRESENT_IN_A_GEOGRAPHICAL_AREA|8=UE_REACHABILITY_AND_IDLE_STATUS_INDICATION|9=AVAILABILITY_AFTER_DDN_FAILURE_AND_IDLE_STATUS_INDICATION|10=PDN_CONNECTIVITY_STATUS 
3128 Maximum-Number-of-Reports Unsigned32
3129 UE-Reachability-Configuration Grouped
3130 Monitoring-Duration Time
3131 Maximum-Detection-Time Unsigned32
3132 Reachability-Type Unsigned32 1=Reachability for SMS|2=Reachability for Data
3133 Maximum-Latency Unsigned32
3134 Maximum-Response-Time Unsigned32
3135 Location-Information-Configuration Grouped
3136 MONTE-Location-Type Unsigned32 0=CURRENT_LOCATION|1=LAST_KNOWN_LOCATION
3137 Accuracy Unsigned32 0=CGI-ECGI|1=eNB|2=LA-TA-RA|3=PRA|4=PLMN-ID
3138 Association-Type Unsigned32 0=IMEI-CHANGE|1=IMEISV-CHANGE
3139 Roaming-Information Unsigned32 0=SUBSCRIBER_ROAMING|1=SUBSCRIBER_NOT_ROAMING
3140 Reachability-Information Unsigned32 0=REACHABLE_FOR_SMS|1=REACHABLE_FOR_DATA
3141 IMEI-Change Unsigned32
3142 Monitoring-Event-Config-Status Grouped
3143 Supported-Services Grouped
3144 Supported-Monitoring-Events Unsigned64
3145 CIR-Flags Unsigned32
3146 Service-Result Grouped
3147 Service-Result-Code Unsigned32
3148 Reference-ID-Validity-Time Time
3149 Event-Handling Unsigned32 0=SUSPEND|1=RESUME|2=CANCEL
3150 NIDD-Authorization-Request Grouped
3151 NIDD-Authorization-Response Grouped
3152 Service-Report Grouped
3153 Node-Type Unsigned32 0=HSS|1=MME|2=SGSN
3154 S6t-HSS-Cause Unsigned32
3155 Enhanced-Coverage-Restriction Grouped
3156 Enhanced-Coverage-Restriction-Data Grouped
3157 Restricted-PLMN-List Grouped
3158 Allowed-PLMN-List Grouped
3159 Requested-Validity-Time Time
3160 Granted-Validity-Time Time
3161 NIDD-Authorization-Update Grouped
3162 Loss-Of-Connectivity-Reason Unsigned32 0=UE_DETACHED_MME|1=UE_DETACHED_SGSN|2=MAX_DETECTION_TIME_EXPIRED_MME|3=MAX_DETECTION_TIME_EXPIRED_SGSN|4=UE_PURGED_MME|5=UE_PURGED_SGSN
3163 Group-Reporting-Guard-Timer Unsigned32
3164 CIA-Flags Unsigned32
3165 Group-Monitoring-Event-Report Grouped
3166 Group-Monitoring-Event-Report-Item Grouped
3167 RIR-Flags Unsigned32
3168 Type-Of-External-Identifier Unsigned32 0=EXTERNAL-UE-IDENTIFIER-TYPE|1=EXTERNAL-GROUP-IDENTIFIER-TYPE
3169 APN-Validity-Time Grouped
3170 Suggested-Network-Configuration Grouped
3171 Monitoring-Event-Report-Status Grouped
3172 PLMN-ID-Requested Integer32 0=TRUE|1=FALSE
3173 AdditionalIdentifiers Grouped
3174 NIR-Flags Unsigned32
3175 Reporting-Time-Stamp Time
3176 NIA-Flags Unsigned32
3177 Group-User-Identifier Grouped
3178 MTC-Provider-Info Grouped
3179 MTC-Provider-ID UTF8String
3180 PDN-Connectivity-Status-Configuration Grouped
3181 PDN-Connectivity-Status-Report Grouped
3182 PDN-Connectivity-Status-Type Unsigned32 0=CREATED|1=DELETED 
3183 Traffic-Profile Unsigned32 0=SINGLE_TRANSMISSION_UL |1=SINGLE_TRANSMISSION_D |2=DUAL_TRANSMISSION_UL_WITH_SUBSEQUENT_DL|3=DUAL_TRANSMISSION_DL_WITH_SUBSEQUENT_UL|4=MULTI_TRANSMISSION
3200 SM-Delivery-Outcome-T4 Integer32 0=ABSENT_SUBSCRIBER|1=UE_MEMORTY_CAPACITY_EXCEEDED|2=SUCCESSFUL_TRANSFER
3201 Absent-Subscriber-Diagnostic-T4 Integer32 0=NO_PAGING_RESPONSE|1=UE_DETACHED|2=UE_DEREGISTERED|3=UE_PURGED|4=ROAMING_RESTRICTION|5=UNIDENTIFIED_SUBSCRIBER
3202 Trigger-Action Unsigned32
3203 MTC-Error-Diagnostic Unsigned32
3300 SC-Address OctetString
3301 SM-RP-UI OctetString
3302 TFR-Flags Unsigned32
3303 SM-Delivery-Failure-Cause Grouped
3304 SM-Enumerated-Delivery-Failure-Cause Integer32 0=MEMORY_CAPACITY_EXCEEDED|1=EQUIPMENT_PROTOCOL_ERROR|2=EQUIPMENT_NOT_SM-EQUIPPED|3=UNKNOWN_SERVICE_CENTRE |4=SC-CONGESTION|5=INVALID_SME-ADDRESS|6=USER_NOT_SC-USER
3305 SM-Diagnostic-Info OctetString
3306 SM-Delivery-Timer Unsigned32
3307 SM-Delivery-Start-Time Time
3308 SM-RP-MTI Integer32 0=SM_DELIVER|1=SM_STATUS_REPORT
3309 SM-RP-SMEA OctetString
3310 SRR-Flags Unsigned32
3311 SM-Delivery-Not-Intended Integer32 0=ONLY_IMSI_REQUESTED|1=ONLY_MCC_MNC_REQUESTED
3312 MWD-Status Unsigned32
3313 MME-Absent-User-Diagnostic-SM Unsigned32
3314 MSC-Absent-User-Diagnostic-SM Unsigned32
3315 SGSN-Absent-User-Diagnostic-SM Unsigned32
3316 SM-Delivery-Outcome Grouped
3317 MME-SM-Delivery-Outcome Grouped
3318 MSC-SM-Delivery-Outcome Grouped
3319 SGSN-SM-Delivery-Outcome Grouped
3320 IP-SM-GW-SM-Delivery-Outcome Grouped
3321 SM-Delivery-Cause Integer32 0=SM-Delivery-Cause|1=ABSENT_USER|2=SUCCESSFUL_TRANSFER
3322 Absent-User-Diagnostic-SM Unsigned32
3323 RDR-Flags Unsigned32
3329 Maximum-UE-Availability-Time Time
3330 Maximum-Retransmission-Time Time
3331 Requested-Retransmission-Time Time
3332 SMS-GMSC-Address OctetString
3333 SMS-GMSC-Alert-Event Unsigned32
3334 SMSF-3GPP-Absent-User-Diagnostic-SM Unsigned32
3335 SMSF-Non-3GPP-Absent-User-Diagnostic-SM Unsigned32
3336 SMSF-3GPP-SM-Delivery-Outcome Grouped
3337 SMSF-Non-3GPP-SM-Delivery-Outcome Grouped
3338 SMSF-3GPP-Number OctetString
3339 SMSF-Non-3GPP-Number OctetString
3340 SMSF-3GPP-Name UTF8String
3341 SMSF-Non-3GPP-Name UTF8String
3342 SMSF-3GPP-Realm UTF8String
3343 SMSF-Non-3GPP-Realm UTF8String
3344 SMSF-3GPP-Address Grouped
3345 SMSF-Non-3GPP-Address Grouped
3401 Reason-Header UTF8String
3402 Instance-Id UTF8String
3403 Route-Header-Received UTF8String
3404 Route-Header-Transmitted UTF8String
3405 SM-Device-Trigger-Information Grouped
3406 MTC-IWF-Address Address
3407 SM-Device-Trigger-Indicator Integer32 0=Not DeviceTrigger|1=DeviceTrigger
3408 SM-Sequence-Number Unsigned32
3409 SMS-Result Unsigned32
3410 VCS-Information Grouped
3411 Basic-Service-Code Grouped
3412 Bearer-Capability OctetString
3413 Teleservice OctetString
3414 ISUP-Location-Number OctetString
3415 Forwarding-Pending Integer32 0=Forwarding not pending|1=Forwarding pending
3416 ISUP-Release-Cause Grouped
3417 MSC-Address OctetString
3418 Network-Call-Reference-Number OctetString
3419 Start-of-Charging Time
3420 VLR-Number OctetString
3421 CN-Operator-Selection-Entity Integer32 0=The serving network has been selected by the UE|1=The serving network has been selected by the network
3422 ISUP-Cause-Diagnostics OctetString
3423 ISUP-Cause-Location OctetString
3424 ISUP-Cause-Value Unsigned32
3425 ePDG-Address Address
3426 Announcing-UE-HPLMN-Identifier UTF8String
3427 Announcing-UE-VPLMN-Identifier UTF8String
3428 Coverage-Status Integer32 0=Out of coverage|1=In coverage
3429 Layer-2-Group-ID OctetString
3430 Monitored-PLMN-Identifier UTF8String
3431 Monitoring-UE-HPLMN-Identifier UTF8String
3432 Monitoring-UE-Identifier UTF8String
3433 Monitoring-UE-VPLMN-Identifier UTF8String
3434 PC3-Control-Protocol-Cause Integer32
3435 PC3-EPC-Control-Protocol-Cause Integer32
3436 Requested-PLMN-Identifier UTF8String
3437 Requestor-PLMN-Identifier UTF8String
3438 Role-Of-ProSe-Function Integer32 0=HPLMN
3439 Usage-Information-Report-Sequence-Number Integer32
3440 ProSe-3rd-Party-Application-ID UTF8String
3500 BMSC-Address Address
3501 BMSC-Port Unsigned32
3502 MBMS-Bearer-Event Unsigned32
3503 MBMS-Bearer-Event-Notification Grouped
3504 MBMS-Bearer-Request Grouped
3505 MBMS-Bearer-Response Grouped
3506 MBMS-Bearer-Result Unsigned32
3507 MBMS-Start-Time Time
3508 Radio-Frequency Unsigned32
3509 TMGI-Allocation-Request Grouped
3510 TMGI-Allocation-Response Grouped
3511 TMGI-Allocation-Result Unsigned32
3512 TMGI-Deallocation-Request Grouped
3513 TMGI-Deallocation-Response Grouped
3514 TMGI-Deallocation-Result Unsigned32
3515 TMGI-Expiry Grouped
3516 TMGI-Number Unsigned32
3517 MB2U-Security Unsigned32
3701 ProSe-Subscription-Data Grouped
3702 ProSe-Permission Unsigned32
3703 ProSe-Allowed-PLMN Grouped
3704 ProSe-Direct-Allowed Unsigned32
3705 UPR-Flags Unsigned32
3706 PNR-Flags Unsigned32
3707 ProSe-Initial-Location-Information Grouped
3708 Authorized-Discovery-Range Unsigned32
3901 Enhanced-Diagnostics Grouped
3902 Inter-UE-Transfer Integer32 0=Intra-UE transfer|1=Inter-UE transfer
3903 TWAG-Address Address
3904 Announcement-Information Grouped
3905 Announcement-Identifier Unsigned32
3906 Announcement-Order Unsigned32
3907 Variable-Part Grouped
3908 Variable-Part-Order Unsigned32
3909 Variable-Part-Type Unsigned32 0=Integer|1=Number|2=Time|3=Date|4=Currency
3910 Variable-Part-Value UTF8String
3911 Time-Indicator Unsigned32
3912 Quota-Indicator Integer32 0=QUOTA_IS_NOT_USED_DURING_PLAYBACK|1=QUOTA_IS_USED_DURING_PLAYBACK
3913 Play-Alternative Integer32 0=served party|1=remote party
3914 Language UTF8String
3915 Privacy-Indicator Integer32 0=NOT_PRIVATE|1=PRIVATE
3916 Called-Identity UTF8String
3917 Called-Identity-Change Grouped
3918 UWAN-User-Location-Info Grouped
3919 Monitoring-Event-Configuration-Activity Integer32
3920 Monitoring-Event-Report-Data Grouped
3921 Monitoring-Event-Information Grouped
3922 Monitoring-Event-Functionality Integer32
3923 Monitoring-Event-Report-Number Unsigned32
3925 Related-Change-Condition-Information Grouped
3930 CP-CIoT-EPS-Optimisation-Indicator Integer32 0=Not Apply|1=Apply
3931 SGi-PtP-Tunnelling-Method Integer32 0=UDP_IP_based|1=Others
3932 UNI-PDU-CP-Only-Flag Integer32 0=UNI-PDU-both-UP-CP|1=UNI-PDU-CP-Only
3933 APN-Rate-Control Grouped
3934 APN-Rate-Control-Downlink Grouped
3935 APN-Rate-Control-Uplink Grouped
3936 Additional-Exception-Reports Integer32 0=Not Allowed|1=Allowed
3937 Rate-Control-Max-Message-Size Unsigned32
3938 Rate-Control-Max-Rate Unsigned32
3939 Rate-Control-Time-Unit Unsigned32
3940 SCS-AS-Address Grouped
3941 SCS-Address Address
3942 SCS-Realm UTF8String
4008 eNodeB-ID OctetString
4013 Extended-eNodeB-ID OctetString
4300 Communication-Failure-Information Grouped
4301 Cause-Type Unsigned32 0=RADIO_NETWORK_LAYER|1=TRANSPORT_LAYER|2=NAS|3=PROTOCOL|4=MISCELLANEOUS
4302 S1AP-Cause Unsigned32
4303 RANAP-Cause Unsigned32
4304 GMM-Cause Unsigned32
4305 SM-Cause Unsigned32
4306 Number-Of-UE-Per-Location-Configuration Grouped
4307 Number-Of-UE-Per-Location-Report Grouped
4308 UE-Count Unsigned32
4309 BSSGP-Cause Unsigned32
4310 Serving-PLMN-Rate-Control Grouped
4311 Uplink-Rate-Limit Unsigned32
4312 Downlink-Rate-Limit Unsigned32
4313 Extended-PCO OctetString
4314 Connection-Action Unsigned32 0=CONNECTION_ESTABLISHMENT|1=CONNECTION_RELEASE|2=CONNECTION_UPDATE
4315 Non-IP-Data OctetString
4316 SCEF-Wait-Time Time
4317 CMR-Flags Unsigned32
4318 RRC-Cause-Counter Grouped
4319 Counter-Value Unsigned32
4320 RRC-Counter-Timestamp Time
4321 TDA-Flags Unsigned32
4322 Idle-Status-Indication Grouped
4323 Idle-Status-Timestamp Time
4324 Active-Time Unsigned32
4325 Reachability-Cause Unsigned32
4400 Charging-Per-IP-CAN-Session-Indicator Integer32 0=Inactive|1=Active
4401 Access-Network-Info-Change Grouped
4402 Discoveree-UE-HPLMN-Identifier UTF8String
4403 Discoveree-UE-VPLMN-Identifier UTF8String
4404 Discoverer-UE-HPLMN-Identifier UTF8String
4405 Discoverer-UE-VPLMN-Identifier UTF8String
4406 3GPP-PS-Data-Off-Status Integer32 0=Active|1=Inactive
4407 Unused-Quota-Timer Unsigned32
4408 Announcing-PLMN-ID UTF8String
4409 ProSe-UE-to-Network-Relay-UE-ID OctetString
4410 ProSe-Target-Layer-2-ID OctetString
4411 Relay-IP-address Address
4412 Target-IP-Address Address
4413 FE-Identifier-List UTF8String`;
