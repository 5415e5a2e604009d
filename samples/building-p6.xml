<?xml version="1.0" encoding="utf-8"?>
<APIBusinessObjects xmlns="http://xmlns.oracle.com/Primavera/P6Professional/V20.12/API/BusinessObjects" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <DisplayCurrency>
    <Currency>
      <DecimalPlaces>2</DecimalPlaces>
      <DecimalSymbol>Period</DecimalSymbol>
      <DigitGroupingSymbol>Comma</DigitGroupingSymbol>
      <ExchangeRate>1</ExchangeRate>
      <Id>GBP</Id>
      <Name>Pound Sterling</Name>
      <NegativeSymbol>(#1.1)</NegativeSymbol>
      <ObjectId>1</ObjectId>
      <PositiveSymbol>#1.1</PositiveSymbol>
      <Symbol>£</Symbol>
    </Currency>
  </DisplayCurrency>
  <Currency>
    <DecimalPlaces>2</DecimalPlaces>
    <DecimalSymbol>Period</DecimalSymbol>
    <DigitGroupingSymbol>Comma</DigitGroupingSymbol>
    <ExchangeRate>1</ExchangeRate>
    <Id>GBP</Id>
    <Name>Pound Sterling</Name>
    <NegativeSymbol>(#1.1)</NegativeSymbol>
    <ObjectId>1</ObjectId>
    <PositiveSymbol>#1.1</PositiveSymbol>
    <Symbol>£</Symbol>
  </Currency>
  <OBS>
    <Name>Enterprise</Name>
    <ObjectId>540</ObjectId>
    <ParentObjectId xsi:nil="true" />
    <SequenceNumber>0</SequenceNumber>
  </OBS>
  <Calendar>
    <BaseCalendarObjectId xsi:nil="true" />
    <HoursPerDay>8</HoursPerDay>
    <HoursPerMonth>160</HoursPerMonth>
    <HoursPerWeek>40</HoursPerWeek>
    <HoursPerYear>2000</HoursPerYear>
    <IsDefault>1</IsDefault>
    <IsPersonal>0</IsPersonal>
    <Name>Standard</Name>
    <ObjectId>600</ObjectId>
    <ProjectObjectId xsi:nil="true" />
    <Type>Global</Type>
    <StandardWorkWeek>
      <StandardWorkHours>
        <DayOfWeek>Sunday</DayOfWeek>
        <WorkTime xsi:nil="true" />
      </StandardWorkHours>
      <StandardWorkHours>
        <DayOfWeek>Monday</DayOfWeek>
        <WorkTime>
          <Start>08:00:00</Start>
          <Finish>11:59:00</Finish>
        </WorkTime>
        <WorkTime>
          <Start>13:00:00</Start>
          <Finish>16:59:00</Finish>
        </WorkTime>
      </StandardWorkHours>
      <StandardWorkHours>
        <DayOfWeek>Tuesday</DayOfWeek>
        <WorkTime>
          <Start>08:00:00</Start>
          <Finish>11:59:00</Finish>
        </WorkTime>
        <WorkTime>
          <Start>13:00:00</Start>
          <Finish>16:59:00</Finish>
        </WorkTime>
      </StandardWorkHours>
      <StandardWorkHours>
        <DayOfWeek>Wednesday</DayOfWeek>
        <WorkTime>
          <Start>08:00:00</Start>
          <Finish>11:59:00</Finish>
        </WorkTime>
        <WorkTime>
          <Start>13:00:00</Start>
          <Finish>16:59:00</Finish>
        </WorkTime>
      </StandardWorkHours>
      <StandardWorkHours>
        <DayOfWeek>Thursday</DayOfWeek>
        <WorkTime>
          <Start>08:00:00</Start>
          <Finish>11:59:00</Finish>
        </WorkTime>
        <WorkTime>
          <Start>13:00:00</Start>
          <Finish>16:59:00</Finish>
        </WorkTime>
      </StandardWorkHours>
      <StandardWorkHours>
        <DayOfWeek>Friday</DayOfWeek>
        <WorkTime>
          <Start>08:00:00</Start>
          <Finish>11:59:00</Finish>
        </WorkTime>
        <WorkTime>
          <Start>13:00:00</Start>
          <Finish>16:59:00</Finish>
        </WorkTime>
      </StandardWorkHours>
      <StandardWorkHours>
        <DayOfWeek>Saturday</DayOfWeek>
        <WorkTime xsi:nil="true" />
      </StandardWorkHours>
    </StandardWorkWeek>
    <HolidayOrExceptions>
      <HolidayOrException>
        <Date>2027-03-26T00:00:00</Date>
        <WorkTime xsi:nil="true" />
      </HolidayOrException>
      <HolidayOrException>
        <Date>2027-03-29T00:00:00</Date>
        <WorkTime xsi:nil="true" />
      </HolidayOrException>
      <HolidayOrException>
        <Date>2027-05-03T00:00:00</Date>
        <WorkTime xsi:nil="true" />
      </HolidayOrException>
      <HolidayOrException>
        <Date>2027-05-31T00:00:00</Date>
        <WorkTime xsi:nil="true" />
      </HolidayOrException>
      <HolidayOrException>
        <Date>2027-08-30T00:00:00</Date>
        <WorkTime xsi:nil="true" />
      </HolidayOrException>
      <HolidayOrException>
        <Date>2027-12-24T00:00:00</Date>
        <WorkTime xsi:nil="true" />
      </HolidayOrException>
      <HolidayOrException>
        <Date>2027-12-27T00:00:00</Date>
        <WorkTime xsi:nil="true" />
      </HolidayOrException>
      <HolidayOrException>
        <Date>2027-12-28T00:00:00</Date>
        <WorkTime xsi:nil="true" />
      </HolidayOrException>
      <HolidayOrException>
        <Date>2027-12-29T00:00:00</Date>
        <WorkTime xsi:nil="true" />
      </HolidayOrException>
      <HolidayOrException>
        <Date>2027-12-30T00:00:00</Date>
        <WorkTime xsi:nil="true" />
      </HolidayOrException>
      <HolidayOrException>
        <Date>2027-12-31T00:00:00</Date>
        <WorkTime xsi:nil="true" />
      </HolidayOrException>
      <HolidayOrException>
        <Date>2028-01-03T00:00:00</Date>
        <WorkTime xsi:nil="true" />
      </HolidayOrException>
      <HolidayOrException>
        <Date>2028-04-14T00:00:00</Date>
        <WorkTime xsi:nil="true" />
      </HolidayOrException>
      <HolidayOrException>
        <Date>2028-04-17T00:00:00</Date>
        <WorkTime xsi:nil="true" />
      </HolidayOrException>
    </HolidayOrExceptions>
  </Calendar>
  <Resource>
    <AutoComputeActuals>1</AutoComputeActuals>
    <CalculateCostFromUnits>1</CalculateCostFromUnits>
    <CalendarObjectId>600</CalendarObjectId>
    <CurrencyObjectId>1</CurrencyObjectId>
    <DefaultUnitsPerTime>1</DefaultUnitsPerTime>
    <GUID>{A7260BC1-82FC-59B6-8CB9-8AD466D1C43F}</GUID>
    <Id>R7001</Id>
    <IsActive>1</IsActive>
    <IsOverTimeAllowed>0</IsOverTimeAllowed>
    <Name>Labourer</Name>
    <ObjectId>7001</ObjectId>
    <OvertimeFactor>0</OvertimeFactor>
    <ParentObjectId xsi:nil="true" />
    <PrimaryRoleObjectId xsi:nil="true" />
    <ResourceType>Labor</ResourceType>
    <SequenceNumber>7001</SequenceNumber>
    <ShiftObjectId xsi:nil="true" />
    <UnitOfMeasureObjectId xsi:nil="true" />
    <UseTimesheets>0</UseTimesheets>
  </Resource>
  <Resource>
    <AutoComputeActuals>1</AutoComputeActuals>
    <CalculateCostFromUnits>1</CalculateCostFromUnits>
    <CalendarObjectId>600</CalendarObjectId>
    <CurrencyObjectId>1</CurrencyObjectId>
    <DefaultUnitsPerTime>1</DefaultUnitsPerTime>
    <GUID>{C4EA5362-9C0E-5B17-AA69-8A0F811F93BC}</GUID>
    <Id>R7002</Id>
    <IsActive>1</IsActive>
    <IsOverTimeAllowed>0</IsOverTimeAllowed>
    <Name>Groundworker</Name>
    <ObjectId>7002</ObjectId>
    <OvertimeFactor>0</OvertimeFactor>
    <ParentObjectId xsi:nil="true" />
    <PrimaryRoleObjectId xsi:nil="true" />
    <ResourceType>Labor</ResourceType>
    <SequenceNumber>7002</SequenceNumber>
    <ShiftObjectId xsi:nil="true" />
    <UnitOfMeasureObjectId xsi:nil="true" />
    <UseTimesheets>0</UseTimesheets>
  </Resource>
  <Resource>
    <AutoComputeActuals>1</AutoComputeActuals>
    <CalculateCostFromUnits>1</CalculateCostFromUnits>
    <CalendarObjectId>600</CalendarObjectId>
    <CurrencyObjectId>1</CurrencyObjectId>
    <DefaultUnitsPerTime>1</DefaultUnitsPerTime>
    <GUID>{CC9BDC14-EB02-5216-84E7-D4FE1D2A2588}</GUID>
    <Id>R7003</Id>
    <IsActive>1</IsActive>
    <IsOverTimeAllowed>0</IsOverTimeAllowed>
    <Name>Concretor</Name>
    <ObjectId>7003</ObjectId>
    <OvertimeFactor>0</OvertimeFactor>
    <ParentObjectId xsi:nil="true" />
    <PrimaryRoleObjectId xsi:nil="true" />
    <ResourceType>Labor</ResourceType>
    <SequenceNumber>7003</SequenceNumber>
    <ShiftObjectId xsi:nil="true" />
    <UnitOfMeasureObjectId xsi:nil="true" />
    <UseTimesheets>0</UseTimesheets>
  </Resource>
  <Resource>
    <AutoComputeActuals>1</AutoComputeActuals>
    <CalculateCostFromUnits>1</CalculateCostFromUnits>
    <CalendarObjectId>600</CalendarObjectId>
    <CurrencyObjectId>1</CurrencyObjectId>
    <DefaultUnitsPerTime>1</DefaultUnitsPerTime>
    <GUID>{E982ED1D-E6DF-5BCF-9647-FD013188C08A}</GUID>
    <Id>R7004</Id>
    <IsActive>1</IsActive>
    <IsOverTimeAllowed>0</IsOverTimeAllowed>
    <Name>Steel erector</Name>
    <ObjectId>7004</ObjectId>
    <OvertimeFactor>0</OvertimeFactor>
    <ParentObjectId xsi:nil="true" />
    <PrimaryRoleObjectId xsi:nil="true" />
    <ResourceType>Labor</ResourceType>
    <SequenceNumber>7004</SequenceNumber>
    <ShiftObjectId xsi:nil="true" />
    <UnitOfMeasureObjectId xsi:nil="true" />
    <UseTimesheets>0</UseTimesheets>
  </Resource>
  <Resource>
    <AutoComputeActuals>1</AutoComputeActuals>
    <CalculateCostFromUnits>1</CalculateCostFromUnits>
    <CalendarObjectId>600</CalendarObjectId>
    <CurrencyObjectId>1</CurrencyObjectId>
    <DefaultUnitsPerTime>1</DefaultUnitsPerTime>
    <GUID>{BC11154A-E094-5E35-A46A-475513AEBE32}</GUID>
    <Id>R7005</Id>
    <IsActive>1</IsActive>
    <IsOverTimeAllowed>0</IsOverTimeAllowed>
    <Name>Bricklayer</Name>
    <ObjectId>7005</ObjectId>
    <OvertimeFactor>0</OvertimeFactor>
    <ParentObjectId xsi:nil="true" />
    <PrimaryRoleObjectId xsi:nil="true" />
    <ResourceType>Labor</ResourceType>
    <SequenceNumber>7005</SequenceNumber>
    <ShiftObjectId xsi:nil="true" />
    <UnitOfMeasureObjectId xsi:nil="true" />
    <UseTimesheets>0</UseTimesheets>
  </Resource>
  <Resource>
    <AutoComputeActuals>1</AutoComputeActuals>
    <CalculateCostFromUnits>1</CalculateCostFromUnits>
    <CalendarObjectId>600</CalendarObjectId>
    <CurrencyObjectId>1</CurrencyObjectId>
    <DefaultUnitsPerTime>1</DefaultUnitsPerTime>
    <GUID>{F00B0716-5D23-52B2-941A-A102AB1B785F}</GUID>
    <Id>R7006</Id>
    <IsActive>1</IsActive>
    <IsOverTimeAllowed>0</IsOverTimeAllowed>
    <Name>Roofer</Name>
    <ObjectId>7006</ObjectId>
    <OvertimeFactor>0</OvertimeFactor>
    <ParentObjectId xsi:nil="true" />
    <PrimaryRoleObjectId xsi:nil="true" />
    <ResourceType>Labor</ResourceType>
    <SequenceNumber>7006</SequenceNumber>
    <ShiftObjectId xsi:nil="true" />
    <UnitOfMeasureObjectId xsi:nil="true" />
    <UseTimesheets>0</UseTimesheets>
  </Resource>
  <Resource>
    <AutoComputeActuals>1</AutoComputeActuals>
    <CalculateCostFromUnits>1</CalculateCostFromUnits>
    <CalendarObjectId>600</CalendarObjectId>
    <CurrencyObjectId>1</CurrencyObjectId>
    <DefaultUnitsPerTime>1</DefaultUnitsPerTime>
    <GUID>{AEFCECED-F8FA-5909-8005-370AD5F03D81}</GUID>
    <Id>R7007</Id>
    <IsActive>1</IsActive>
    <IsOverTimeAllowed>0</IsOverTimeAllowed>
    <Name>Joiner</Name>
    <ObjectId>7007</ObjectId>
    <OvertimeFactor>0</OvertimeFactor>
    <ParentObjectId xsi:nil="true" />
    <PrimaryRoleObjectId xsi:nil="true" />
    <ResourceType>Labor</ResourceType>
    <SequenceNumber>7007</SequenceNumber>
    <ShiftObjectId xsi:nil="true" />
    <UnitOfMeasureObjectId xsi:nil="true" />
    <UseTimesheets>0</UseTimesheets>
  </Resource>
  <Resource>
    <AutoComputeActuals>1</AutoComputeActuals>
    <CalculateCostFromUnits>1</CalculateCostFromUnits>
    <CalendarObjectId>600</CalendarObjectId>
    <CurrencyObjectId>1</CurrencyObjectId>
    <DefaultUnitsPerTime>1</DefaultUnitsPerTime>
    <GUID>{972CC7CC-FCC8-5D01-BEB3-25A59E6C5AA5}</GUID>
    <Id>R7008</Id>
    <IsActive>1</IsActive>
    <IsOverTimeAllowed>0</IsOverTimeAllowed>
    <Name>Electrician</Name>
    <ObjectId>7008</ObjectId>
    <OvertimeFactor>0</OvertimeFactor>
    <ParentObjectId xsi:nil="true" />
    <PrimaryRoleObjectId xsi:nil="true" />
    <ResourceType>Labor</ResourceType>
    <SequenceNumber>7008</SequenceNumber>
    <ShiftObjectId xsi:nil="true" />
    <UnitOfMeasureObjectId xsi:nil="true" />
    <UseTimesheets>0</UseTimesheets>
  </Resource>
  <Resource>
    <AutoComputeActuals>1</AutoComputeActuals>
    <CalculateCostFromUnits>1</CalculateCostFromUnits>
    <CalendarObjectId>600</CalendarObjectId>
    <CurrencyObjectId>1</CurrencyObjectId>
    <DefaultUnitsPerTime>1</DefaultUnitsPerTime>
    <GUID>{E89782AA-4BAF-5B1B-9322-4494FE6111C0}</GUID>
    <Id>R7009</Id>
    <IsActive>1</IsActive>
    <IsOverTimeAllowed>0</IsOverTimeAllowed>
    <Name>Pipefitter</Name>
    <ObjectId>7009</ObjectId>
    <OvertimeFactor>0</OvertimeFactor>
    <ParentObjectId xsi:nil="true" />
    <PrimaryRoleObjectId xsi:nil="true" />
    <ResourceType>Labor</ResourceType>
    <SequenceNumber>7009</SequenceNumber>
    <ShiftObjectId xsi:nil="true" />
    <UnitOfMeasureObjectId xsi:nil="true" />
    <UseTimesheets>0</UseTimesheets>
  </Resource>
  <Resource>
    <AutoComputeActuals>1</AutoComputeActuals>
    <CalculateCostFromUnits>1</CalculateCostFromUnits>
    <CalendarObjectId>600</CalendarObjectId>
    <CurrencyObjectId>1</CurrencyObjectId>
    <DefaultUnitsPerTime>1</DefaultUnitsPerTime>
    <GUID>{CC29DC3B-A285-59C5-8999-CDB9C72FF99C}</GUID>
    <Id>R7010</Id>
    <IsActive>1</IsActive>
    <IsOverTimeAllowed>0</IsOverTimeAllowed>
    <Name>Dryliner</Name>
    <ObjectId>7010</ObjectId>
    <OvertimeFactor>0</OvertimeFactor>
    <ParentObjectId xsi:nil="true" />
    <PrimaryRoleObjectId xsi:nil="true" />
    <ResourceType>Labor</ResourceType>
    <SequenceNumber>7010</SequenceNumber>
    <ShiftObjectId xsi:nil="true" />
    <UnitOfMeasureObjectId xsi:nil="true" />
    <UseTimesheets>0</UseTimesheets>
  </Resource>
  <Resource>
    <AutoComputeActuals>1</AutoComputeActuals>
    <CalculateCostFromUnits>1</CalculateCostFromUnits>
    <CalendarObjectId>600</CalendarObjectId>
    <CurrencyObjectId>1</CurrencyObjectId>
    <DefaultUnitsPerTime>1</DefaultUnitsPerTime>
    <GUID>{122A5D37-4215-5350-A7AD-E2A83A1632EE}</GUID>
    <Id>R7011</Id>
    <IsActive>1</IsActive>
    <IsOverTimeAllowed>0</IsOverTimeAllowed>
    <Name>Decorator</Name>
    <ObjectId>7011</ObjectId>
    <OvertimeFactor>0</OvertimeFactor>
    <ParentObjectId xsi:nil="true" />
    <PrimaryRoleObjectId xsi:nil="true" />
    <ResourceType>Labor</ResourceType>
    <SequenceNumber>7011</SequenceNumber>
    <ShiftObjectId xsi:nil="true" />
    <UnitOfMeasureObjectId xsi:nil="true" />
    <UseTimesheets>0</UseTimesheets>
  </Resource>
  <Resource>
    <AutoComputeActuals>1</AutoComputeActuals>
    <CalculateCostFromUnits>1</CalculateCostFromUnits>
    <CalendarObjectId>600</CalendarObjectId>
    <CurrencyObjectId>1</CurrencyObjectId>
    <DefaultUnitsPerTime>1</DefaultUnitsPerTime>
    <GUID>{49212082-7A7F-54E2-9881-B7D8469D631A}</GUID>
    <Id>R7012</Id>
    <IsActive>1</IsActive>
    <IsOverTimeAllowed>0</IsOverTimeAllowed>
    <Name>Commissioning engineer</Name>
    <ObjectId>7012</ObjectId>
    <OvertimeFactor>0</OvertimeFactor>
    <ParentObjectId xsi:nil="true" />
    <PrimaryRoleObjectId xsi:nil="true" />
    <ResourceType>Labor</ResourceType>
    <SequenceNumber>7012</SequenceNumber>
    <ShiftObjectId xsi:nil="true" />
    <UnitOfMeasureObjectId xsi:nil="true" />
    <UseTimesheets>0</UseTimesheets>
  </Resource>
  <ResourceRate>
    <EffectiveDate>2027-01-01T00:00:00</EffectiveDate>
    <MaxUnitsPerTime>10</MaxUnitsPerTime>
    <ObjectId>7001</ObjectId>
    <PricePerUnit>22</PricePerUnit>
    <PricePerUnit2>0</PricePerUnit2>
    <PricePerUnit3>0</PricePerUnit3>
    <PricePerUnit4>0</PricePerUnit4>
    <PricePerUnit5>0</PricePerUnit5>
    <ResourceObjectId>7001</ResourceObjectId>
    <ShiftPeriodObjectId xsi:nil="true" />
  </ResourceRate>
  <ResourceRate>
    <EffectiveDate>2027-01-01T00:00:00</EffectiveDate>
    <MaxUnitsPerTime>10</MaxUnitsPerTime>
    <ObjectId>7002</ObjectId>
    <PricePerUnit>28</PricePerUnit>
    <PricePerUnit2>0</PricePerUnit2>
    <PricePerUnit3>0</PricePerUnit3>
    <PricePerUnit4>0</PricePerUnit4>
    <PricePerUnit5>0</PricePerUnit5>
    <ResourceObjectId>7002</ResourceObjectId>
    <ShiftPeriodObjectId xsi:nil="true" />
  </ResourceRate>
  <ResourceRate>
    <EffectiveDate>2027-01-01T00:00:00</EffectiveDate>
    <MaxUnitsPerTime>12</MaxUnitsPerTime>
    <ObjectId>7003</ObjectId>
    <PricePerUnit>30</PricePerUnit>
    <PricePerUnit2>0</PricePerUnit2>
    <PricePerUnit3>0</PricePerUnit3>
    <PricePerUnit4>0</PricePerUnit4>
    <PricePerUnit5>0</PricePerUnit5>
    <ResourceObjectId>7003</ResourceObjectId>
    <ShiftPeriodObjectId xsi:nil="true" />
  </ResourceRate>
  <ResourceRate>
    <EffectiveDate>2027-01-01T00:00:00</EffectiveDate>
    <MaxUnitsPerTime>16</MaxUnitsPerTime>
    <ObjectId>7004</ObjectId>
    <PricePerUnit>38</PricePerUnit>
    <PricePerUnit2>0</PricePerUnit2>
    <PricePerUnit3>0</PricePerUnit3>
    <PricePerUnit4>0</PricePerUnit4>
    <PricePerUnit5>0</PricePerUnit5>
    <ResourceObjectId>7004</ResourceObjectId>
    <ShiftPeriodObjectId xsi:nil="true" />
  </ResourceRate>
  <ResourceRate>
    <EffectiveDate>2027-01-01T00:00:00</EffectiveDate>
    <MaxUnitsPerTime>22</MaxUnitsPerTime>
    <ObjectId>7005</ObjectId>
    <PricePerUnit>36</PricePerUnit>
    <PricePerUnit2>0</PricePerUnit2>
    <PricePerUnit3>0</PricePerUnit3>
    <PricePerUnit4>0</PricePerUnit4>
    <PricePerUnit5>0</PricePerUnit5>
    <ResourceObjectId>7005</ResourceObjectId>
    <ShiftPeriodObjectId xsi:nil="true" />
  </ResourceRate>
  <ResourceRate>
    <EffectiveDate>2027-01-01T00:00:00</EffectiveDate>
    <MaxUnitsPerTime>10</MaxUnitsPerTime>
    <ObjectId>7006</ObjectId>
    <PricePerUnit>34</PricePerUnit>
    <PricePerUnit2>0</PricePerUnit2>
    <PricePerUnit3>0</PricePerUnit3>
    <PricePerUnit4>0</PricePerUnit4>
    <PricePerUnit5>0</PricePerUnit5>
    <ResourceObjectId>7006</ResourceObjectId>
    <ShiftPeriodObjectId xsi:nil="true" />
  </ResourceRate>
  <ResourceRate>
    <EffectiveDate>2027-01-01T00:00:00</EffectiveDate>
    <MaxUnitsPerTime>10</MaxUnitsPerTime>
    <ObjectId>7007</ObjectId>
    <PricePerUnit>32</PricePerUnit>
    <PricePerUnit2>0</PricePerUnit2>
    <PricePerUnit3>0</PricePerUnit3>
    <PricePerUnit4>0</PricePerUnit4>
    <PricePerUnit5>0</PricePerUnit5>
    <ResourceObjectId>7007</ResourceObjectId>
    <ShiftPeriodObjectId xsi:nil="true" />
  </ResourceRate>
  <ResourceRate>
    <EffectiveDate>2027-01-01T00:00:00</EffectiveDate>
    <MaxUnitsPerTime>16</MaxUnitsPerTime>
    <ObjectId>7008</ObjectId>
    <PricePerUnit>40</PricePerUnit>
    <PricePerUnit2>0</PricePerUnit2>
    <PricePerUnit3>0</PricePerUnit3>
    <PricePerUnit4>0</PricePerUnit4>
    <PricePerUnit5>0</PricePerUnit5>
    <ResourceObjectId>7008</ResourceObjectId>
    <ShiftPeriodObjectId xsi:nil="true" />
  </ResourceRate>
  <ResourceRate>
    <EffectiveDate>2027-01-01T00:00:00</EffectiveDate>
    <MaxUnitsPerTime>16</MaxUnitsPerTime>
    <ObjectId>7009</ObjectId>
    <PricePerUnit>39</PricePerUnit>
    <PricePerUnit2>0</PricePerUnit2>
    <PricePerUnit3>0</PricePerUnit3>
    <PricePerUnit4>0</PricePerUnit4>
    <PricePerUnit5>0</PricePerUnit5>
    <ResourceObjectId>7009</ResourceObjectId>
    <ShiftPeriodObjectId xsi:nil="true" />
  </ResourceRate>
  <ResourceRate>
    <EffectiveDate>2027-01-01T00:00:00</EffectiveDate>
    <MaxUnitsPerTime>14</MaxUnitsPerTime>
    <ObjectId>7010</ObjectId>
    <PricePerUnit>31</PricePerUnit>
    <PricePerUnit2>0</PricePerUnit2>
    <PricePerUnit3>0</PricePerUnit3>
    <PricePerUnit4>0</PricePerUnit4>
    <PricePerUnit5>0</PricePerUnit5>
    <ResourceObjectId>7010</ResourceObjectId>
    <ShiftPeriodObjectId xsi:nil="true" />
  </ResourceRate>
  <ResourceRate>
    <EffectiveDate>2027-01-01T00:00:00</EffectiveDate>
    <MaxUnitsPerTime>18</MaxUnitsPerTime>
    <ObjectId>7011</ObjectId>
    <PricePerUnit>27</PricePerUnit>
    <PricePerUnit2>0</PricePerUnit2>
    <PricePerUnit3>0</PricePerUnit3>
    <PricePerUnit4>0</PricePerUnit4>
    <PricePerUnit5>0</PricePerUnit5>
    <ResourceObjectId>7011</ResourceObjectId>
    <ShiftPeriodObjectId xsi:nil="true" />
  </ResourceRate>
  <ResourceRate>
    <EffectiveDate>2027-01-01T00:00:00</EffectiveDate>
    <MaxUnitsPerTime>6</MaxUnitsPerTime>
    <ObjectId>7012</ObjectId>
    <PricePerUnit>55</PricePerUnit>
    <PricePerUnit2>0</PricePerUnit2>
    <PricePerUnit3>0</PricePerUnit3>
    <PricePerUnit4>0</PricePerUnit4>
    <PricePerUnit5>0</PricePerUnit5>
    <ResourceObjectId>7012</ResourceObjectId>
    <ShiftPeriodObjectId xsi:nil="true" />
  </ResourceRate>
  <Project>
    <ActivityDefaultActivityType>Task Dependent</ActivityDefaultActivityType>
    <ActivityDefaultCalendarObjectId>600</ActivityDefaultCalendarObjectId>
    <ActivityDefaultDurationType>Fixed Duration and Units</ActivityDefaultDurationType>
    <ActivityDefaultPercentCompleteType>Duration</ActivityDefaultPercentCompleteType>
    <ActivityDefaultPricePerUnit>0</ActivityDefaultPricePerUnit>
    <ActivityIdBasedOnSelectedActivity>1</ActivityIdBasedOnSelectedActivity>
    <ActivityIdIncrement>10</ActivityIdIncrement>
    <ActivityIdPrefix>A</ActivityIdPrefix>
    <ActivityIdSuffix>1000</ActivityIdSuffix>
    <AddActualToRemaining>0</AddActualToRemaining>
    <AllowNegativeActualUnitsFlag>0</AllowNegativeActualUnitsFlag>
    <AssignmentDefaultDrivingFlag>1</AssignmentDefaultDrivingFlag>
    <AssignmentDefaultRateType>Price / Unit</AssignmentDefaultRateType>
    <CheckOutStatus>0</CheckOutStatus>
    <CostQuantityRecalculateFlag>0</CostQuantityRecalculateFlag>
    <CriticalActivityFloatLimit>0</CriticalActivityFloatLimit>
    <CriticalActivityPathType>Critical Float</CriticalActivityPathType>
    <CurrentBaselineProjectObjectId xsi:nil="true" />
    <DataDate>2027-03-01T08:00:00</DataDate>
    <DateAdded>2027-03-01T08:00:00</DateAdded>
    <DefaultPriceTimeUnits>Hour</DefaultPriceTimeUnits>
    <EnableSummarization>1</EnableSummarization>
    <FiscalYearStartMonth>1</FiscalYearStartMonth>
    <GUID>{407A5A27-25EC-52A6-B472-7642FE70587C}</GUID>
    <Id>MHC</Id>
    <LevelingPriority>10</LevelingPriority>
    <LinkActualToActualThisPeriod>1</LinkActualToActualThisPeriod>
    <LinkPercentCompleteWithActual>1</LinkPercentCompleteWithActual>
    <LinkPlannedAndAtCompletionFlag>1</LinkPlannedAndAtCompletionFlag>
    <MustFinishByDate xsi:nil="true" />
    <Name>Millbrook Health Centre</Name>
    <OBSObjectId>540</OBSObjectId>
    <ObjectId>4100</ObjectId>
    <OriginalBudget>0</OriginalBudget>
    <ParentEPSObjectId xsi:nil="true" />
    <PlannedStartDate>2027-03-01T08:00:00</PlannedStartDate>
    <ResetPlannedToRemainingFlag>0</ResetPlannedToRemainingFlag>
    <ResourceCanBeAssignedToSameActivityMoreThanOnce>1</ResourceCanBeAssignedToSameActivityMoreThanOnce>
    <ScheduledFinishDate>2027-12-20T17:00:00</ScheduledFinishDate>
    <Status>Active</Status>
    <StrategicPriority>500</StrategicPriority>
    <SummarizeToWBSLevel>2</SummarizeToWBSLevel>
    <UseProjectBaselineForEarnedValue>1</UseProjectBaselineForEarnedValue>
    <WBSCodeSeparator>.</WBSCodeSeparator>
    <WBSObjectId>26000</WBSObjectId>
    <WBS>
      <AnticipatedFinishDate xsi:nil="true" />
      <AnticipatedStartDate xsi:nil="true" />
      <Code>1</Code>
      <GUID>{145C1352-9D95-5494-AA9F-F4B7DC53603E}</GUID>
      <Name>Enabling works</Name>
      <OBSObjectId>540</OBSObjectId>
      <ObjectId>26001</ObjectId>
      <OriginalBudget>0</OriginalBudget>
      <ParentObjectId xsi:nil="true" />
      <ProjectObjectId>4100</ProjectObjectId>
      <SequenceNumber>10</SequenceNumber>
      <Status>Active</Status>
      <WBSCategoryObjectId xsi:nil="true" />
    </WBS>
    <WBS>
      <AnticipatedFinishDate xsi:nil="true" />
      <AnticipatedStartDate xsi:nil="true" />
      <Code>2</Code>
      <GUID>{FA4395A5-2B77-5C1F-858B-E1D860997CC0}</GUID>
      <Name>Procurement</Name>
      <OBSObjectId>540</OBSObjectId>
      <ObjectId>26002</ObjectId>
      <OriginalBudget>0</OriginalBudget>
      <ParentObjectId xsi:nil="true" />
      <ProjectObjectId>4100</ProjectObjectId>
      <SequenceNumber>20</SequenceNumber>
      <Status>Active</Status>
      <WBSCategoryObjectId xsi:nil="true" />
    </WBS>
    <WBS>
      <AnticipatedFinishDate xsi:nil="true" />
      <AnticipatedStartDate xsi:nil="true" />
      <Code>3</Code>
      <GUID>{6BC84CA2-6074-5B38-8CA6-BCE7C8E71623}</GUID>
      <Name>Substructure</Name>
      <OBSObjectId>540</OBSObjectId>
      <ObjectId>26003</ObjectId>
      <OriginalBudget>0</OriginalBudget>
      <ParentObjectId xsi:nil="true" />
      <ProjectObjectId>4100</ProjectObjectId>
      <SequenceNumber>30</SequenceNumber>
      <Status>Active</Status>
      <WBSCategoryObjectId xsi:nil="true" />
    </WBS>
    <WBS>
      <AnticipatedFinishDate xsi:nil="true" />
      <AnticipatedStartDate xsi:nil="true" />
      <Code>4</Code>
      <GUID>{6757CEB8-7AAF-59F2-808C-F2B96B66A424}</GUID>
      <Name>Frame</Name>
      <OBSObjectId>540</OBSObjectId>
      <ObjectId>26004</ObjectId>
      <OriginalBudget>0</OriginalBudget>
      <ParentObjectId xsi:nil="true" />
      <ProjectObjectId>4100</ProjectObjectId>
      <SequenceNumber>40</SequenceNumber>
      <Status>Active</Status>
      <WBSCategoryObjectId xsi:nil="true" />
    </WBS>
    <WBS>
      <AnticipatedFinishDate xsi:nil="true" />
      <AnticipatedStartDate xsi:nil="true" />
      <Code>5</Code>
      <GUID>{430DE914-A0A7-56DD-A461-C83480DEEF40}</GUID>
      <Name>Envelope</Name>
      <OBSObjectId>540</OBSObjectId>
      <ObjectId>26005</ObjectId>
      <OriginalBudget>0</OriginalBudget>
      <ParentObjectId xsi:nil="true" />
      <ProjectObjectId>4100</ProjectObjectId>
      <SequenceNumber>50</SequenceNumber>
      <Status>Active</Status>
      <WBSCategoryObjectId xsi:nil="true" />
    </WBS>
    <WBS>
      <AnticipatedFinishDate xsi:nil="true" />
      <AnticipatedStartDate xsi:nil="true" />
      <Code>6</Code>
      <GUID>{92335026-6658-570A-869D-BD48E93F4BA7}</GUID>
      <Name>Services</Name>
      <OBSObjectId>540</OBSObjectId>
      <ObjectId>26006</ObjectId>
      <OriginalBudget>0</OriginalBudget>
      <ParentObjectId xsi:nil="true" />
      <ProjectObjectId>4100</ProjectObjectId>
      <SequenceNumber>60</SequenceNumber>
      <Status>Active</Status>
      <WBSCategoryObjectId xsi:nil="true" />
    </WBS>
    <WBS>
      <AnticipatedFinishDate xsi:nil="true" />
      <AnticipatedStartDate xsi:nil="true" />
      <Code>7</Code>
      <GUID>{7B3B4A96-0C33-574E-A06C-CCC6BDC3B8E8}</GUID>
      <Name>Fit-out</Name>
      <OBSObjectId>540</OBSObjectId>
      <ObjectId>26007</ObjectId>
      <OriginalBudget>0</OriginalBudget>
      <ParentObjectId xsi:nil="true" />
      <ProjectObjectId>4100</ProjectObjectId>
      <SequenceNumber>70</SequenceNumber>
      <Status>Active</Status>
      <WBSCategoryObjectId xsi:nil="true" />
    </WBS>
    <WBS>
      <AnticipatedFinishDate xsi:nil="true" />
      <AnticipatedStartDate xsi:nil="true" />
      <Code>8</Code>
      <GUID>{C9E98C4D-BACB-54C8-B751-BDC27BDC95B3}</GUID>
      <Name>External works</Name>
      <OBSObjectId>540</OBSObjectId>
      <ObjectId>26008</ObjectId>
      <OriginalBudget>0</OriginalBudget>
      <ParentObjectId xsi:nil="true" />
      <ProjectObjectId>4100</ProjectObjectId>
      <SequenceNumber>80</SequenceNumber>
      <Status>Active</Status>
      <WBSCategoryObjectId xsi:nil="true" />
    </WBS>
    <WBS>
      <AnticipatedFinishDate xsi:nil="true" />
      <AnticipatedStartDate xsi:nil="true" />
      <Code>9</Code>
      <GUID>{B8E8606D-7746-56E0-8721-43150E376AC3}</GUID>
      <Name>Handover</Name>
      <OBSObjectId>540</OBSObjectId>
      <ObjectId>26009</ObjectId>
      <OriginalBudget>0</OriginalBudget>
      <ParentObjectId xsi:nil="true" />
      <ProjectObjectId>4100</ProjectObjectId>
      <SequenceNumber>90</SequenceNumber>
      <Status>Active</Status>
      <WBSCategoryObjectId xsi:nil="true" />
    </WBS>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>0</AtCompletionDuration>
      <AtCompletionExpenseCost>0</AtCompletionExpenseCost>
      <AtCompletionLaborCost>0</AtCompletionLaborCost>
      <AtCompletionLaborUnits>0</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-03-01T08:00:00</FinishDate>
      <GUID>{BB17F76E-E7BE-5C88-AD76-1CC0C6CB59B9}</GUID>
      <Id>A1000</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Possession of site</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100001</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>0</PlannedDuration>
      <PlannedFinishDate>2027-03-01T08:00:00</PlannedFinishDate>
      <PlannedLaborCost>0</PlannedLaborCost>
      <PlannedLaborUnits>0</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-03-01T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId xsi:nil="true" />
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>0</RemainingDuration>
      <RemainingEarlyFinishDate>2027-03-01T08:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-03-01T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>0</RemainingLaborCost>
      <RemainingLaborUnits>0</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-03-01T08:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-03-01T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-03-01T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Start Milestone</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26001</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>48</AtCompletionDuration>
      <AtCompletionExpenseCost>18000</AtCompletionExpenseCost>
      <AtCompletionLaborCost>4224</AtCompletionLaborCost>
      <AtCompletionLaborUnits>192</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-03-08T17:00:00</FinishDate>
      <GUID>{2BA58434-64D5-5005-B9BB-2946560C07FB}</GUID>
      <Id>A1010</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Hoarding and site cabins</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100002</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>48</PlannedDuration>
      <PlannedFinishDate>2027-03-08T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>4224</PlannedLaborCost>
      <PlannedLaborUnits>192</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-03-01T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7001</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>48</RemainingDuration>
      <RemainingEarlyFinishDate>2027-03-08T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-03-01T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>4224</RemainingLaborCost>
      <RemainingLaborUnits>192</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-03-08T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-03-01T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-03-01T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26001</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>56</AtCompletionDuration>
      <AtCompletionExpenseCost>14500</AtCompletionExpenseCost>
      <AtCompletionLaborCost>4704</AtCompletionLaborCost>
      <AtCompletionLaborUnits>168</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-03-12T17:00:00</FinishDate>
      <GUID>{168F7D9B-4BC1-5C9C-9EC3-986F0A8C429F}</GUID>
      <Id>A1020</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Clear site and strip topsoil</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100003</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>56</PlannedDuration>
      <PlannedFinishDate>2027-03-12T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>4704</PlannedLaborCost>
      <PlannedLaborUnits>168</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-03-04T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7002</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>56</RemainingDuration>
      <RemainingEarlyFinishDate>2027-03-12T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-03-04T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>4704</RemainingLaborCost>
      <RemainingLaborUnits>168</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-03-22T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-03-12T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-03-04T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26001</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>80</AtCompletionDuration>
      <AtCompletionExpenseCost>21000</AtCompletionExpenseCost>
      <AtCompletionLaborCost>4480</AtCompletionLaborCost>
      <AtCompletionLaborUnits>160</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-03-22T17:00:00</FinishDate>
      <GUID>{09A2DE1B-2851-5CD8-8056-533A2BDF1CFD}</GUID>
      <Id>A1030</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Divert water main</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100004</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>80</PlannedDuration>
      <PlannedFinishDate>2027-03-22T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>4480</PlannedLaborCost>
      <PlannedLaborUnits>160</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-03-09T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7002</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>80</RemainingDuration>
      <RemainingEarlyFinishDate>2027-03-22T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-03-09T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>4480</RemainingLaborCost>
      <RemainingLaborUnits>160</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-03-22T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-03-09T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-03-09T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26001</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>416</AtCompletionDuration>
      <AtCompletionExpenseCost>196000</AtCompletionExpenseCost>
      <AtCompletionLaborCost>0</AtCompletionLaborCost>
      <AtCompletionLaborUnits>0</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-05-14T17:00:00</FinishDate>
      <GUID>{3B8B8C83-C3E8-58A4-8389-B38A918C87B9}</GUID>
      <Id>A1040</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Fabricate steelwork</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100005</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>416</PlannedDuration>
      <PlannedFinishDate>2027-05-14T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>0</PlannedLaborCost>
      <PlannedLaborUnits>0</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-03-01T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId xsi:nil="true" />
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>416</RemainingDuration>
      <RemainingEarlyFinishDate>2027-05-14T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-03-01T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>0</RemainingLaborCost>
      <RemainingLaborUnits>0</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-05-21T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-03-08T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-03-01T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26002</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>600</AtCompletionDuration>
      <AtCompletionExpenseCost>118000</AtCompletionExpenseCost>
      <AtCompletionLaborCost>0</AtCompletionLaborCost>
      <AtCompletionLaborUnits>0</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-07-15T17:00:00</FinishDate>
      <GUID>{C5B0EEB4-9503-54B2-8312-DEC430704304}</GUID>
      <Id>A1050</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Manufacture windows</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100006</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>600</PlannedDuration>
      <PlannedFinishDate>2027-07-15T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>0</PlannedLaborCost>
      <PlannedLaborUnits>0</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-03-31T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId xsi:nil="true" />
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>600</RemainingDuration>
      <RemainingEarlyFinishDate>2027-07-15T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-03-31T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>0</RemainingLaborCost>
      <RemainingLaborUnits>0</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-08-27T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-05-14T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-03-31T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26002</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>720</AtCompletionDuration>
      <AtCompletionExpenseCost>87000</AtCompletionExpenseCost>
      <AtCompletionLaborCost>0</AtCompletionLaborCost>
      <AtCompletionLaborUnits>0</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-08-19T17:00:00</FinishDate>
      <GUID>{0E48A48B-1651-5CB2-81DF-56B17A2EEEDC}</GUID>
      <Id>A1060</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Manufacture air handling units</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100007</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>720</PlannedDuration>
      <PlannedFinishDate>2027-08-19T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>0</PlannedLaborCost>
      <PlannedLaborUnits>0</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-04-14T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId xsi:nil="true" />
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>720</RemainingDuration>
      <RemainingEarlyFinishDate>2027-08-19T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-04-14T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>0</RemainingLaborCost>
      <RemainingLaborUnits>0</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-10-19T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-06-15T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-04-14T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26002</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>112</AtCompletionDuration>
      <AtCompletionExpenseCost>96000</AtCompletionExpenseCost>
      <AtCompletionLaborCost>12544</AtCompletionLaborCost>
      <AtCompletionLaborUnits>448</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-04-13T17:00:00</FinishDate>
      <GUID>{388EEABC-0C28-56E4-8F7F-120390953AF0}</GUID>
      <Id>A1070</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Piling</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100008</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>112</PlannedDuration>
      <PlannedFinishDate>2027-04-13T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>12544</PlannedLaborCost>
      <PlannedLaborUnits>448</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-03-23T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7002</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>112</RemainingDuration>
      <RemainingEarlyFinishDate>2027-04-13T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-03-23T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>12544</RemainingLaborCost>
      <RemainingLaborUnits>448</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-04-13T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-03-23T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-03-23T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26003</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>128</AtCompletionDuration>
      <AtCompletionExpenseCost>54000</AtCompletionExpenseCost>
      <AtCompletionLaborCost>24832</AtCompletionLaborCost>
      <AtCompletionLaborUnits>896</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-04-30T17:00:00</FinishDate>
      <GUID>{ABD1E1A3-6E85-5208-B493-5F152D651186}</GUID>
      <Id>A1080</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Pile caps and ground beams</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100009</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>128</PlannedDuration>
      <PlannedFinishDate>2027-04-30T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>24832</PlannedLaborCost>
      <PlannedLaborUnits>896</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-04-09T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7003</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>128</RemainingDuration>
      <RemainingEarlyFinishDate>2027-04-30T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-04-09T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>24832</RemainingLaborCost>
      <RemainingLaborUnits>896</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-04-30T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-04-09T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-04-09T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26003</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>80</AtCompletionDuration>
      <AtCompletionExpenseCost>19500</AtCompletionExpenseCost>
      <AtCompletionLaborCost>6720</AtCompletionLaborCost>
      <AtCompletionLaborUnits>240</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-04-30T17:00:00</FinishDate>
      <GUID>{A8A5AD4A-AA5C-57EE-8174-595BD885C38E}</GUID>
      <Id>A1090</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Drainage under the slab</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100010</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>80</PlannedDuration>
      <PlannedFinishDate>2027-04-30T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>6720</PlannedLaborCost>
      <PlannedLaborUnits>240</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-04-19T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7002</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>80</RemainingDuration>
      <RemainingEarlyFinishDate>2027-04-30T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-04-19T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>6720</RemainingLaborCost>
      <RemainingLaborUnits>240</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-04-30T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-04-19T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-04-19T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26003</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>72</AtCompletionDuration>
      <AtCompletionExpenseCost>47000</AtCompletionExpenseCost>
      <AtCompletionLaborCost>12960</AtCompletionLaborCost>
      <AtCompletionLaborUnits>432</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-05-14T17:00:00</FinishDate>
      <GUID>{1BBBDCDD-B9F1-5DA9-93CD-588262B14AF5}</GUID>
      <Id>A1100</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Ground floor slab</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100011</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>72</PlannedDuration>
      <PlannedFinishDate>2027-05-14T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>12960</PlannedLaborCost>
      <PlannedLaborUnits>432</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-05-04T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7003</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>72</RemainingDuration>
      <RemainingEarlyFinishDate>2027-05-14T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-05-04T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>12960</RemainingLaborCost>
      <RemainingLaborUnits>432</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-05-14T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-05-04T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-05-04T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26003</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>0</AtCompletionDuration>
      <AtCompletionExpenseCost>0</AtCompletionExpenseCost>
      <AtCompletionLaborCost>0</AtCompletionLaborCost>
      <AtCompletionLaborUnits>0</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-05-14T17:00:00</FinishDate>
      <GUID>{C3779F3E-0541-545F-9028-DA2C29788492}</GUID>
      <Id>A1110</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Substructure complete</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100012</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>0</PlannedDuration>
      <PlannedFinishDate>2027-05-14T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>0</PlannedLaborCost>
      <PlannedLaborUnits>0</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-05-14T17:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId xsi:nil="true" />
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>0</RemainingDuration>
      <RemainingEarlyFinishDate>2027-05-14T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-05-14T17:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>0</RemainingLaborCost>
      <RemainingLaborUnits>0</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-05-14T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-05-14T17:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-05-14T17:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Finish Milestone</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26003</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>144</AtCompletionDuration>
      <AtCompletionExpenseCost>38000</AtCompletionExpenseCost>
      <AtCompletionLaborCost>27360</AtCompletionLaborCost>
      <AtCompletionLaborUnits>720</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-06-17T17:00:00</FinishDate>
      <GUID>{ACE346F7-DDF5-5C43-A887-3DBE2AE39E16}</GUID>
      <Id>A1120</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Erect steel frame</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100013</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>144</PlannedDuration>
      <PlannedFinishDate>2027-06-17T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>27360</PlannedLaborCost>
      <PlannedLaborUnits>720</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-05-24T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7004</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>144</RemainingDuration>
      <RemainingEarlyFinishDate>2027-06-17T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-05-24T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>27360</RemainingLaborCost>
      <RemainingLaborUnits>720</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-06-17T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-05-24T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-05-24T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26004</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>64</AtCompletionDuration>
      <AtCompletionExpenseCost>33000</AtCompletionExpenseCost>
      <AtCompletionLaborCost>7296</AtCompletionLaborCost>
      <AtCompletionLaborUnits>192</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-06-17T17:00:00</FinishDate>
      <GUID>{413F17FF-5969-516F-B506-68D14C0A68E9}</GUID>
      <Id>A1130</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Metal deck and edge protection</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100014</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>64</PlannedDuration>
      <PlannedFinishDate>2027-06-17T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>7296</PlannedLaborCost>
      <PlannedLaborUnits>192</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-06-08T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7004</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>64</RemainingDuration>
      <RemainingEarlyFinishDate>2027-06-17T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-06-08T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>7296</RemainingLaborCost>
      <RemainingLaborUnits>192</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-06-17T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-06-08T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-06-08T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26004</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>48</AtCompletionDuration>
      <AtCompletionExpenseCost>29000</AtCompletionExpenseCost>
      <AtCompletionLaborCost>8640</AtCompletionLaborCost>
      <AtCompletionLaborUnits>288</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-06-25T17:00:00</FinishDate>
      <GUID>{78469EB9-77FE-5EB1-AFE1-C932BA83017D}</GUID>
      <Id>A1140</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>First floor slab</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100015</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>48</PlannedDuration>
      <PlannedFinishDate>2027-06-25T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>8640</PlannedLaborCost>
      <PlannedLaborUnits>288</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-06-18T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7003</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>48</RemainingDuration>
      <RemainingEarlyFinishDate>2027-06-25T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-06-18T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>8640</RemainingLaborCost>
      <RemainingLaborUnits>288</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-06-25T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-06-18T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-06-18T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26004</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>40</AtCompletionDuration>
      <AtCompletionExpenseCost>42000</AtCompletionExpenseCost>
      <AtCompletionLaborCost>4560</AtCompletionLaborCost>
      <AtCompletionLaborUnits>120</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-07-07T17:00:00</FinishDate>
      <GUID>{0320CA69-35AD-568C-B5D3-DE1DF1A7A5B6}</GUID>
      <Id>A1150</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Precast stairs and lift shaft</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100016</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>40</PlannedDuration>
      <PlannedFinishDate>2027-07-07T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>4560</PlannedLaborCost>
      <PlannedLaborUnits>120</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-07-01T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7004</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>40</RemainingDuration>
      <RemainingEarlyFinishDate>2027-07-07T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-07-01T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>4560</RemainingLaborCost>
      <RemainingLaborUnits>120</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-07-09T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-07-05T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-07-01T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26004</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>56</AtCompletionDuration>
      <AtCompletionExpenseCost>36000</AtCompletionExpenseCost>
      <AtCompletionLaborCost>6160</AtCompletionLaborCost>
      <AtCompletionLaborUnits>280</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-07-06T17:00:00</FinishDate>
      <GUID>{656D22E1-0419-53D9-93FC-0A6F247E00B2}</GUID>
      <Id>A1160</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Scaffold</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100017</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>56</PlannedDuration>
      <PlannedFinishDate>2027-07-06T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>6160</PlannedLaborCost>
      <PlannedLaborUnits>280</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-06-28T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7001</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>56</RemainingDuration>
      <RemainingEarlyFinishDate>2027-07-06T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-06-28T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>6160</RemainingLaborCost>
      <RemainingLaborUnits>280</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-07-06T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-06-28T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-06-28T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26005</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>160</AtCompletionDuration>
      <AtCompletionExpenseCost>104000</AtCompletionExpenseCost>
      <AtCompletionLaborCost>27200</AtCompletionLaborCost>
      <AtCompletionLaborUnits>800</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-08-03T17:00:00</FinishDate>
      <GUID>{6C53F00D-6D5D-5B7D-8B0C-71EF8945677C}</GUID>
      <Id>A1170</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Roof deck and covering</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100018</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>160</PlannedDuration>
      <PlannedFinishDate>2027-08-03T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>27200</PlannedLaborCost>
      <PlannedLaborUnits>800</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-07-07T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7006</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>160</RemainingDuration>
      <RemainingEarlyFinishDate>2027-08-03T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-07-07T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>27200</RemainingLaborCost>
      <RemainingLaborUnits>800</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-08-03T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-07-07T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-07-07T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26005</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>176</AtCompletionDuration>
      <AtCompletionExpenseCost>41000</AtCompletionExpenseCost>
      <AtCompletionLaborCost>39424</AtCompletionLaborCost>
      <AtCompletionLaborUnits>1232</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-08-06T17:00:00</FinishDate>
      <GUID>{387845A9-EE7A-5F29-93E3-FC481B848A4F}</GUID>
      <Id>A1180</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Inner leaf blockwork</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100019</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>176</PlannedDuration>
      <PlannedFinishDate>2027-08-06T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>39424</PlannedLaborCost>
      <PlannedLaborUnits>1232</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-07-08T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7005</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>176</RemainingDuration>
      <RemainingEarlyFinishDate>2027-08-06T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-07-08T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>39424</RemainingLaborCost>
      <RemainingLaborUnits>1232</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-08-10T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-07-12T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-07-08T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26005</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>240</AtCompletionDuration>
      <AtCompletionExpenseCost>78000</AtCompletionExpenseCost>
      <AtCompletionLaborCost>67680</AtCompletionLaborCost>
      <AtCompletionLaborUnits>2160</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-09-02T17:00:00</FinishDate>
      <GUID>{D06B73BD-4DD6-5FE5-AB05-F17079F4D50B}</GUID>
      <Id>A1190</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Facing brickwork</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100020</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>240</PlannedDuration>
      <PlannedFinishDate>2027-09-02T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>67680</PlannedLaborCost>
      <PlannedLaborUnits>2160</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-07-22T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7005</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>240</RemainingDuration>
      <RemainingEarlyFinishDate>2027-09-02T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-07-22T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>67680</RemainingLaborCost>
      <RemainingLaborUnits>2160</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-09-13T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-08-02T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-07-22T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26005</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>96</AtCompletionDuration>
      <AtCompletionExpenseCost>9000</AtCompletionExpenseCost>
      <AtCompletionLaborCost>12288</AtCompletionLaborCost>
      <AtCompletionLaborUnits>384</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-09-06T17:00:00</FinishDate>
      <GUID>{C3B728DF-E699-5F6E-94E9-5C3D647AD2AA}</GUID>
      <Id>A1200</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Fit windows and entrance doors</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100021</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>96</PlannedDuration>
      <PlannedFinishDate>2027-09-06T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>12288</PlannedLaborCost>
      <PlannedLaborUnits>384</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-08-19T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7007</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>96</RemainingDuration>
      <RemainingEarlyFinishDate>2027-09-06T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-08-19T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>12288</RemainingLaborCost>
      <RemainingLaborUnits>384</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-09-15T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-08-31T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-08-19T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26005</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>0</AtCompletionDuration>
      <AtCompletionExpenseCost>0</AtCompletionExpenseCost>
      <AtCompletionLaborCost>0</AtCompletionLaborCost>
      <AtCompletionLaborUnits>0</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-09-06T17:00:00</FinishDate>
      <GUID>{26B37C09-AE4B-5D69-934C-AB15909CAD5E}</GUID>
      <Id>A1210</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Building weathertight</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100022</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>0</PlannedDuration>
      <PlannedFinishDate>2027-09-06T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>0</PlannedLaborCost>
      <PlannedLaborUnits>0</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-09-06T17:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId xsi:nil="true" />
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>0</RemainingDuration>
      <RemainingEarlyFinishDate>2027-09-06T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-09-06T17:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>0</RemainingLaborCost>
      <RemainingLaborUnits>0</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-09-15T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-09-15T17:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-09-06T17:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Finish Milestone</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26005</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>32</AtCompletionDuration>
      <AtCompletionExpenseCost>4000</AtCompletionExpenseCost>
      <AtCompletionLaborCost>3520</AtCompletionLaborCost>
      <AtCompletionLaborUnits>160</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-09-10T17:00:00</FinishDate>
      <GUID>{A1B7EB21-32EA-5821-BE9A-95787B884948}</GUID>
      <Id>A1220</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Strike scaffold</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100023</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>32</PlannedDuration>
      <PlannedFinishDate>2027-09-10T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>3520</PlannedLaborCost>
      <PlannedLaborUnits>160</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-09-07T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7001</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>32</RemainingDuration>
      <RemainingEarlyFinishDate>2027-09-10T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-09-07T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>3520</RemainingLaborCost>
      <RemainingLaborUnits>160</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-10-15T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-10-12T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-09-07T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26005</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>224</AtCompletionDuration>
      <AtCompletionExpenseCost>112000</AtCompletionExpenseCost>
      <AtCompletionLaborCost>43680</AtCompletionLaborCost>
      <AtCompletionLaborUnits>1120</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-09-13T17:00:00</FinishDate>
      <GUID>{73D00867-072F-5334-9014-E322B03EB2E4}</GUID>
      <Id>A1230</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Mechanical first fix</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100024</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>224</PlannedDuration>
      <PlannedFinishDate>2027-09-13T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>43680</PlannedLaborCost>
      <PlannedLaborUnits>1120</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-08-04T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7009</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>224</RemainingDuration>
      <RemainingEarlyFinishDate>2027-09-13T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-08-04T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>43680</RemainingLaborCost>
      <RemainingLaborUnits>1120</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-09-13T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-08-04T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-08-04T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26006</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>200</AtCompletionDuration>
      <AtCompletionExpenseCost>74000</AtCompletionExpenseCost>
      <AtCompletionLaborCost>40000</AtCompletionLaborCost>
      <AtCompletionLaborUnits>1000</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-09-15T17:00:00</FinishDate>
      <GUID>{3FF99E04-E60B-5601-BBE3-88B60161480A}</GUID>
      <Id>A1240</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Electrical first fix</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100025</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>200</PlannedDuration>
      <PlannedFinishDate>2027-09-15T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>40000</PlannedLaborCost>
      <PlannedLaborUnits>1000</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-08-11T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7008</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>200</RemainingDuration>
      <RemainingEarlyFinishDate>2027-09-15T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-08-11T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>40000</RemainingLaborCost>
      <RemainingLaborUnits>1000</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-09-15T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-08-11T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-08-11T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26006</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>192</AtCompletionDuration>
      <AtCompletionExpenseCost>93000</AtCompletionExpenseCost>
      <AtCompletionLaborCost>30144</AtCompletionLaborCost>
      <AtCompletionLaborUnits>768</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-10-08T17:00:00</FinishDate>
      <GUID>{91560A5D-097D-504D-AD31-D642F73DC7C6}</GUID>
      <Id>A1250</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Plant room</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100026</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>192</PlannedDuration>
      <PlannedFinishDate>2027-10-08T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>30144</PlannedLaborCost>
      <PlannedLaborUnits>768</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-09-07T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7009</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>192</RemainingDuration>
      <RemainingEarlyFinishDate>2027-10-08T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-09-07T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>30144</RemainingLaborCost>
      <RemainingLaborUnits>768</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-11-22T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-10-20T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-09-07T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26006</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>200</AtCompletionDuration>
      <AtCompletionExpenseCost>58000</AtCompletionExpenseCost>
      <AtCompletionLaborCost>16000</AtCompletionLaborCost>
      <AtCompletionLaborUnits>400</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-10-11T17:00:00</FinishDate>
      <GUID>{22A78A74-B3AF-56A6-9B2F-7A1C7EBAD79C}</GUID>
      <Id>A1260</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Install lift</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100027</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>200</PlannedDuration>
      <PlannedFinishDate>2027-10-11T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>16000</PlannedLaborCost>
      <PlannedLaborUnits>400</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-09-07T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7008</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>200</RemainingDuration>
      <RemainingEarlyFinishDate>2027-10-11T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-09-07T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>16000</RemainingLaborCost>
      <RemainingLaborUnits>400</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-11-22T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-10-19T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-09-07T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26006</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>192</AtCompletionDuration>
      <AtCompletionExpenseCost>69000</AtCompletionExpenseCost>
      <AtCompletionLaborCost>41664</AtCompletionLaborCost>
      <AtCompletionLaborUnits>1344</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-10-19T17:00:00</FinishDate>
      <GUID>{F08B5F3D-B1EC-5271-994B-413EE24007DC}</GUID>
      <Id>A1270</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Partitions and plastering</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100028</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>192</PlannedDuration>
      <PlannedFinishDate>2027-10-19T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>41664</PlannedLaborCost>
      <PlannedLaborUnits>1344</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-09-16T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7010</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>192</RemainingDuration>
      <RemainingEarlyFinishDate>2027-10-19T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-09-16T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>41664</RemainingLaborCost>
      <RemainingLaborUnits>1344</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-10-19T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-09-16T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-09-16T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26007</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>48</AtCompletionDuration>
      <AtCompletionExpenseCost>23000</AtCompletionExpenseCost>
      <AtCompletionLaborCost>5760</AtCompletionLaborCost>
      <AtCompletionLaborUnits>192</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-10-19T17:00:00</FinishDate>
      <GUID>{D1596268-BF9B-58AE-AF3B-F270B2BA3C5E}</GUID>
      <Id>A1280</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Floor screed</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100029</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>48</PlannedDuration>
      <PlannedFinishDate>2027-10-19T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>5760</PlannedLaborCost>
      <PlannedLaborUnits>192</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-10-12T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7003</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>48</RemainingDuration>
      <RemainingEarlyFinishDate>2027-10-19T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-10-12T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>5760</RemainingLaborCost>
      <RemainingLaborUnits>192</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-10-25T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-10-18T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-10-12T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26007</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>96</AtCompletionDuration>
      <AtCompletionExpenseCost>31000</AtCompletionExpenseCost>
      <AtCompletionLaborCost>11904</AtCompletionLaborCost>
      <AtCompletionLaborUnits>384</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-11-04T17:00:00</FinishDate>
      <GUID>{7D92593E-569C-574D-ADEA-04EBA55B4465}</GUID>
      <Id>A1290</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Suspended ceilings</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100030</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>96</PlannedDuration>
      <PlannedFinishDate>2027-11-04T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>11904</PlannedLaborCost>
      <PlannedLaborUnits>384</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-10-20T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7010</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>96</RemainingDuration>
      <RemainingEarlyFinishDate>2027-11-04T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-10-20T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>11904</RemainingLaborCost>
      <RemainingLaborUnits>384</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-11-04T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-10-20T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-10-20T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26007</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>160</AtCompletionDuration>
      <AtCompletionExpenseCost>88000</AtCompletionExpenseCost>
      <AtCompletionLaborCost>44320</AtCompletionLaborCost>
      <AtCompletionLaborUnits>1120</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-11-22T17:00:00</FinishDate>
      <GUID>{18F8C674-EE8A-5FAB-A3D2-ADCC658F4729}</GUID>
      <Id>A1300</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Services second fix</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100031</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>160</PlannedDuration>
      <PlannedFinishDate>2027-11-22T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>44320</PlannedLaborCost>
      <PlannedLaborUnits>1120</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-10-26T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7008</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>160</RemainingDuration>
      <RemainingEarlyFinishDate>2027-11-22T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-10-26T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>44320</RemainingLaborCost>
      <RemainingLaborUnits>1120</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-11-22T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-10-26T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-10-26T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26007</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>128</AtCompletionDuration>
      <AtCompletionExpenseCost>97000</AtCompletionExpenseCost>
      <AtCompletionLaborCost>20480</AtCompletionLaborCost>
      <AtCompletionLaborUnits>640</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-11-17T17:00:00</FinishDate>
      <GUID>{1097F989-BF61-5874-8F53-A31F213CC1B6}</GUID>
      <Id>A1310</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Doors and fitted furniture</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100032</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>128</PlannedDuration>
      <PlannedFinishDate>2027-11-17T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>20480</PlannedLaborCost>
      <PlannedLaborUnits>640</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-10-27T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7007</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>128</RemainingDuration>
      <RemainingEarlyFinishDate>2027-11-17T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-10-27T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>20480</RemainingLaborCost>
      <RemainingLaborUnits>640</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-11-23T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-11-02T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-10-27T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26007</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>120</AtCompletionDuration>
      <AtCompletionExpenseCost>12500</AtCompletionExpenseCost>
      <AtCompletionLaborCost>16200</AtCompletionLaborCost>
      <AtCompletionLaborUnits>600</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-11-26T17:00:00</FinishDate>
      <GUID>{A1BD2941-6252-5CED-93C9-D6D65F5AD724}</GUID>
      <Id>A1320</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Decoration</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100033</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>120</PlannedDuration>
      <PlannedFinishDate>2027-11-26T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>16200</PlannedLaborCost>
      <PlannedLaborUnits>600</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-11-08T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7011</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>120</RemainingDuration>
      <RemainingEarlyFinishDate>2027-11-26T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-11-08T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>16200</RemainingLaborCost>
      <RemainingLaborUnits>600</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-12-02T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-11-12T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-11-08T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26007</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>96</AtCompletionDuration>
      <AtCompletionExpenseCost>52000</AtCompletionExpenseCost>
      <AtCompletionLaborCost>10368</AtCompletionLaborCost>
      <AtCompletionLaborUnits>384</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-12-02T17:00:00</FinishDate>
      <GUID>{A8A2FC70-A8FC-5261-867E-1BA247EF931B}</GUID>
      <Id>A1330</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Floor finishes</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100034</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>96</PlannedDuration>
      <PlannedFinishDate>2027-12-02T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>10368</PlannedLaborCost>
      <PlannedLaborUnits>384</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-11-17T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7011</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>96</RemainingDuration>
      <RemainingEarlyFinishDate>2027-12-02T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-11-17T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>10368</RemainingLaborCost>
      <RemainingLaborUnits>384</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-12-08T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-11-23T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-11-17T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26007</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>144</AtCompletionDuration>
      <AtCompletionExpenseCost>46000</AtCompletionExpenseCost>
      <AtCompletionLaborCost>16128</AtCompletionLaborCost>
      <AtCompletionLaborUnits>576</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-10-06T17:00:00</FinishDate>
      <GUID>{42F0528D-D0A5-51B1-BB2D-86EADA6ADBD4}</GUID>
      <Id>A1340</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Drainage and utility connections</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100035</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>144</PlannedDuration>
      <PlannedFinishDate>2027-10-06T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>16128</PlannedLaborCost>
      <PlannedLaborUnits>576</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-09-13T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7002</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>144</RemainingDuration>
      <RemainingEarlyFinishDate>2027-10-06T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-09-13T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>16128</RemainingLaborCost>
      <RemainingLaborUnits>576</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-11-10T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-10-18T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-09-13T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26008</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>176</AtCompletionDuration>
      <AtCompletionExpenseCost>91000</AtCompletionExpenseCost>
      <AtCompletionLaborCost>24640</AtCompletionLaborCost>
      <AtCompletionLaborUnits>880</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-11-05T17:00:00</FinishDate>
      <GUID>{CF171722-79E6-5135-9D09-AD45BF2E66B9}</GUID>
      <Id>A1350</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Car park and paving</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100036</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>176</PlannedDuration>
      <PlannedFinishDate>2027-11-05T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>24640</PlannedLaborCost>
      <PlannedLaborUnits>880</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-10-07T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7002</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>176</RemainingDuration>
      <RemainingEarlyFinishDate>2027-11-05T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-10-07T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>24640</RemainingLaborCost>
      <RemainingLaborUnits>880</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-12-10T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-11-11T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-10-07T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26008</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>80</AtCompletionDuration>
      <AtCompletionExpenseCost>24000</AtCompletionExpenseCost>
      <AtCompletionLaborCost>5280</AtCompletionLaborCost>
      <AtCompletionLaborUnits>240</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-11-15T17:00:00</FinishDate>
      <GUID>{9C97C128-5B21-5EC1-A15C-88EDEDFC1A10}</GUID>
      <Id>A1360</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Planting and fencing</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100037</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>80</PlannedDuration>
      <PlannedFinishDate>2027-11-15T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>5280</PlannedLaborCost>
      <PlannedLaborUnits>240</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-11-02T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7001</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>80</RemainingDuration>
      <RemainingEarlyFinishDate>2027-11-15T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-11-02T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>5280</RemainingLaborCost>
      <RemainingLaborUnits>240</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-12-20T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-12-07T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-11-02T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26008</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>120</AtCompletionDuration>
      <AtCompletionExpenseCost>11000</AtCompletionExpenseCost>
      <AtCompletionLaborCost>19800</AtCompletionLaborCost>
      <AtCompletionLaborUnits>360</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-12-13T17:00:00</FinishDate>
      <GUID>{952ABAD4-B5D4-558E-B7F3-F60B08F36E7E}</GUID>
      <Id>A1370</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Test and commission services</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100038</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>120</PlannedDuration>
      <PlannedFinishDate>2027-12-13T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>19800</PlannedLaborCost>
      <PlannedLaborUnits>360</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-11-23T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7012</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>120</RemainingDuration>
      <RemainingEarlyFinishDate>2027-12-13T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-11-23T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>19800</RemainingLaborCost>
      <RemainingLaborUnits>360</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-12-13T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-11-23T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-11-23T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26009</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>64</AtCompletionDuration>
      <AtCompletionExpenseCost>6500</AtCompletionExpenseCost>
      <AtCompletionLaborCost>7680</AtCompletionLaborCost>
      <AtCompletionLaborUnits>320</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-12-20T17:00:00</FinishDate>
      <GUID>{E8E54305-0930-5BA6-A05E-C6C648FDB3F5}</GUID>
      <Id>A1380</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Snagging and clinical clean</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100039</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>64</PlannedDuration>
      <PlannedFinishDate>2027-12-20T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>7680</PlannedLaborCost>
      <PlannedLaborUnits>320</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-12-09T08:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId>7001</PrimaryResourceObjectId>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>64</RemainingDuration>
      <RemainingEarlyFinishDate>2027-12-20T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-12-09T08:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>7680</RemainingLaborCost>
      <RemainingLaborUnits>320</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-12-20T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-12-09T08:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-12-09T08:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Task Dependent</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26009</WBSObjectId>
    </Activity>
    <Activity>
      <ActualDuration>0</ActualDuration>
      <ActualFinishDate xsi:nil="true" />
      <ActualLaborCost>0</ActualLaborCost>
      <ActualLaborUnits>0</ActualLaborUnits>
      <ActualNonLaborCost>0</ActualNonLaborCost>
      <ActualNonLaborUnits>0</ActualNonLaborUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodLaborCost>0</ActualThisPeriodLaborCost>
      <ActualThisPeriodLaborUnits>0</ActualThisPeriodLaborUnits>
      <ActualThisPeriodNonLaborCost>0</ActualThisPeriodNonLaborCost>
      <ActualThisPeriodNonLaborUnits>0</ActualThisPeriodNonLaborUnits>
      <AtCompletionDuration>0</AtCompletionDuration>
      <AtCompletionExpenseCost>0</AtCompletionExpenseCost>
      <AtCompletionLaborCost>0</AtCompletionLaborCost>
      <AtCompletionLaborUnits>0</AtCompletionLaborUnits>
      <AtCompletionNonLaborCost>0</AtCompletionNonLaborCost>
      <AtCompletionNonLaborUnits>0</AtCompletionNonLaborUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CalendarObjectId>600</CalendarObjectId>
      <DurationPercentComplete>0</DurationPercentComplete>
      <DurationType>Fixed Duration and Units</DurationType>
      <EstimatedWeight>1</EstimatedWeight>
      <ExpectedFinishDate xsi:nil="true" />
      <ExternalEarlyStartDate xsi:nil="true" />
      <ExternalLateFinishDate xsi:nil="true" />
      <Feedback></Feedback>
      <FinishDate>2027-12-20T17:00:00</FinishDate>
      <GUID>{71ABC0A8-3C8B-5446-A05C-220DF56F3652}</GUID>
      <Id>A1390</Id>
      <IsNewFeedback>0</IsNewFeedback>
      <LevelingPriority>Normal</LevelingPriority>
      <Name>Practical completion</Name>
      <NonLaborUnitsPercentComplete>0</NonLaborUnitsPercentComplete>
      <NotesToResources></NotesToResources>
      <ObjectId>100040</ObjectId>
      <PercentComplete>0</PercentComplete>
      <PercentCompleteType>Duration</PercentCompleteType>
      <PhysicalPercentComplete>0</PhysicalPercentComplete>
      <PlannedDuration>0</PlannedDuration>
      <PlannedFinishDate>2027-12-20T17:00:00</PlannedFinishDate>
      <PlannedLaborCost>0</PlannedLaborCost>
      <PlannedLaborUnits>0</PlannedLaborUnits>
      <PlannedNonLaborCost>0</PlannedNonLaborCost>
      <PlannedNonLaborUnits>0</PlannedNonLaborUnits>
      <PlannedStartDate>2027-12-20T17:00:00</PlannedStartDate>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType xsi:nil="true" />
      <PrimaryResourceObjectId xsi:nil="true" />
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingDuration>0</RemainingDuration>
      <RemainingEarlyFinishDate>2027-12-20T17:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-12-20T17:00:00</RemainingEarlyStartDate>
      <RemainingLaborCost>0</RemainingLaborCost>
      <RemainingLaborUnits>0</RemainingLaborUnits>
      <RemainingLateFinishDate>2027-12-20T17:00:00</RemainingLateFinishDate>
      <RemainingLateStartDate>2027-12-20T17:00:00</RemainingLateStartDate>
      <RemainingNonLaborCost>0</RemainingNonLaborCost>
      <RemainingNonLaborUnits>0</RemainingNonLaborUnits>
      <ResumeDate xsi:nil="true" />
      <ReviewRequired>0</ReviewRequired>
      <ScopePercentComplete>0</ScopePercentComplete>
      <SecondaryConstraintDate xsi:nil="true" />
      <SecondaryConstraintType xsi:nil="true" />
      <StartDate>2027-12-20T17:00:00</StartDate>
      <Status>Not Started</Status>
      <SuspendDate xsi:nil="true" />
      <Type>Finish Milestone</Type>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26009</WBSObjectId>
    </Activity>
    <ResourceAssignment>
      <ActivityObjectId>100002</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>4224</AtCompletionCost>
      <AtCompletionUnits>192</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-03-08T17:00:00</FinishDate>
      <GUID>{865C9467-61FD-5F8C-ACEA-34409DD17917}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50001</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>4224</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-03-08T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-03-01T08:00:00</PlannedStartDate>
      <PlannedUnits>192</PlannedUnits>
      <PlannedUnitsPerTime>4</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>4224</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>48</RemainingDuration>
      <RemainingFinishDate>2027-03-08T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-03-01T08:00:00</RemainingStartDate>
      <RemainingUnits>192</RemainingUnits>
      <RemainingUnitsPerTime>4</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7001</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-03-01T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26001</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100003</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>4704</AtCompletionCost>
      <AtCompletionUnits>168</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-03-12T17:00:00</FinishDate>
      <GUID>{2FBF647E-756A-534D-B9CC-EE114884B4B1}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50002</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>4704</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-03-12T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-03-04T08:00:00</PlannedStartDate>
      <PlannedUnits>168</PlannedUnits>
      <PlannedUnitsPerTime>3</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>4704</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>56</RemainingDuration>
      <RemainingFinishDate>2027-03-12T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-03-04T08:00:00</RemainingStartDate>
      <RemainingUnits>168</RemainingUnits>
      <RemainingUnitsPerTime>3</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7002</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-03-04T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26001</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100004</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>4480</AtCompletionCost>
      <AtCompletionUnits>160</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-03-22T17:00:00</FinishDate>
      <GUID>{347C8F09-4046-5031-94A4-2725F31DE82D}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50003</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>4480</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-03-22T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-03-09T08:00:00</PlannedStartDate>
      <PlannedUnits>160</PlannedUnits>
      <PlannedUnitsPerTime>2</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>4480</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>80</RemainingDuration>
      <RemainingFinishDate>2027-03-22T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-03-09T08:00:00</RemainingStartDate>
      <RemainingUnits>160</RemainingUnits>
      <RemainingUnitsPerTime>2</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7002</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-03-09T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26001</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100008</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>12544</AtCompletionCost>
      <AtCompletionUnits>448</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-04-13T17:00:00</FinishDate>
      <GUID>{ABC6DDF6-CA0B-5689-9CE9-6B5F048CB3EB}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50004</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>12544</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-04-13T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-03-23T08:00:00</PlannedStartDate>
      <PlannedUnits>448</PlannedUnits>
      <PlannedUnitsPerTime>4</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>12544</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>112</RemainingDuration>
      <RemainingFinishDate>2027-04-13T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-03-23T08:00:00</RemainingStartDate>
      <RemainingUnits>448</RemainingUnits>
      <RemainingUnitsPerTime>4</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7002</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-03-23T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26003</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100009</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>19200</AtCompletionCost>
      <AtCompletionUnits>640</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-04-30T17:00:00</FinishDate>
      <GUID>{DCFD111E-12BD-5F14-A22A-BF8181F7B408}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50005</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>19200</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-04-30T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-04-09T08:00:00</PlannedStartDate>
      <PlannedUnits>640</PlannedUnits>
      <PlannedUnitsPerTime>5</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>19200</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>128</RemainingDuration>
      <RemainingFinishDate>2027-04-30T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-04-09T08:00:00</RemainingStartDate>
      <RemainingUnits>640</RemainingUnits>
      <RemainingUnitsPerTime>5</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7003</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-04-09T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26003</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100009</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>5632</AtCompletionCost>
      <AtCompletionUnits>256</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-04-30T17:00:00</FinishDate>
      <GUID>{91F5ECE4-6FD4-5E79-BF08-6B871DBA917E}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>0</IsPrimaryResource>
      <ObjectId>50006</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>5632</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-04-30T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-04-09T08:00:00</PlannedStartDate>
      <PlannedUnits>256</PlannedUnits>
      <PlannedUnitsPerTime>2</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>5632</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>128</RemainingDuration>
      <RemainingFinishDate>2027-04-30T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-04-09T08:00:00</RemainingStartDate>
      <RemainingUnits>256</RemainingUnits>
      <RemainingUnitsPerTime>2</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7001</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-04-09T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26003</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100010</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>6720</AtCompletionCost>
      <AtCompletionUnits>240</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-04-30T17:00:00</FinishDate>
      <GUID>{37790DBD-7BB7-502F-9EE5-52F27D4444E7}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50007</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>6720</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-04-30T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-04-19T08:00:00</PlannedStartDate>
      <PlannedUnits>240</PlannedUnits>
      <PlannedUnitsPerTime>3</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>6720</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>80</RemainingDuration>
      <RemainingFinishDate>2027-04-30T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-04-19T08:00:00</RemainingStartDate>
      <RemainingUnits>240</RemainingUnits>
      <RemainingUnitsPerTime>3</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7002</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-04-19T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26003</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100011</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>12960</AtCompletionCost>
      <AtCompletionUnits>432</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-05-14T17:00:00</FinishDate>
      <GUID>{551592BE-4F4B-5FB6-A12D-3CE4DDA94075}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50008</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>12960</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-05-14T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-05-04T08:00:00</PlannedStartDate>
      <PlannedUnits>432</PlannedUnits>
      <PlannedUnitsPerTime>6</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>12960</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>72</RemainingDuration>
      <RemainingFinishDate>2027-05-14T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-05-04T08:00:00</RemainingStartDate>
      <RemainingUnits>432</RemainingUnits>
      <RemainingUnitsPerTime>6</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7003</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-05-04T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26003</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100013</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>27360</AtCompletionCost>
      <AtCompletionUnits>720</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-06-17T17:00:00</FinishDate>
      <GUID>{926B6402-F682-5623-A113-CC70E63DE097}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50009</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>27360</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-06-17T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-05-24T08:00:00</PlannedStartDate>
      <PlannedUnits>720</PlannedUnits>
      <PlannedUnitsPerTime>5</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>27360</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>144</RemainingDuration>
      <RemainingFinishDate>2027-06-17T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-05-24T08:00:00</RemainingStartDate>
      <RemainingUnits>720</RemainingUnits>
      <RemainingUnitsPerTime>5</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7004</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-05-24T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26004</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100014</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>7296</AtCompletionCost>
      <AtCompletionUnits>192</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-06-17T17:00:00</FinishDate>
      <GUID>{9341E0C1-22E5-5AE7-95E7-2B048860D7B2}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50010</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>7296</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-06-17T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-06-08T08:00:00</PlannedStartDate>
      <PlannedUnits>192</PlannedUnits>
      <PlannedUnitsPerTime>3</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>7296</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>64</RemainingDuration>
      <RemainingFinishDate>2027-06-17T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-06-08T08:00:00</RemainingStartDate>
      <RemainingUnits>192</RemainingUnits>
      <RemainingUnitsPerTime>3</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7004</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-06-08T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26004</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100015</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>8640</AtCompletionCost>
      <AtCompletionUnits>288</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-06-25T17:00:00</FinishDate>
      <GUID>{E5179479-D8C4-5B5A-991D-EB9378FFA347}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50011</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>8640</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-06-25T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-06-18T08:00:00</PlannedStartDate>
      <PlannedUnits>288</PlannedUnits>
      <PlannedUnitsPerTime>6</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>8640</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>48</RemainingDuration>
      <RemainingFinishDate>2027-06-25T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-06-18T08:00:00</RemainingStartDate>
      <RemainingUnits>288</RemainingUnits>
      <RemainingUnitsPerTime>6</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7003</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-06-18T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26004</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100016</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>4560</AtCompletionCost>
      <AtCompletionUnits>120</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-07-07T17:00:00</FinishDate>
      <GUID>{A899E606-969D-5A25-BDFD-2A0F6EC9EF22}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50012</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>4560</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-07-07T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-07-01T08:00:00</PlannedStartDate>
      <PlannedUnits>120</PlannedUnits>
      <PlannedUnitsPerTime>3</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>4560</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>40</RemainingDuration>
      <RemainingFinishDate>2027-07-07T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-07-01T08:00:00</RemainingStartDate>
      <RemainingUnits>120</RemainingUnits>
      <RemainingUnitsPerTime>3</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7004</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-07-01T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26004</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100017</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>6160</AtCompletionCost>
      <AtCompletionUnits>280</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-07-06T17:00:00</FinishDate>
      <GUID>{4085DDC6-A79D-5714-9E5E-7ECC0298587A}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50013</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>6160</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-07-06T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-06-28T08:00:00</PlannedStartDate>
      <PlannedUnits>280</PlannedUnits>
      <PlannedUnitsPerTime>5</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>6160</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>56</RemainingDuration>
      <RemainingFinishDate>2027-07-06T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-06-28T08:00:00</RemainingStartDate>
      <RemainingUnits>280</RemainingUnits>
      <RemainingUnitsPerTime>5</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7001</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-06-28T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26005</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100018</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>27200</AtCompletionCost>
      <AtCompletionUnits>800</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-08-03T17:00:00</FinishDate>
      <GUID>{85095EB0-232F-5717-8A7B-AE2160749DCB}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50014</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>27200</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-08-03T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-07-07T08:00:00</PlannedStartDate>
      <PlannedUnits>800</PlannedUnits>
      <PlannedUnitsPerTime>5</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>27200</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>160</RemainingDuration>
      <RemainingFinishDate>2027-08-03T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-07-07T08:00:00</RemainingStartDate>
      <RemainingUnits>800</RemainingUnits>
      <RemainingUnitsPerTime>5</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7006</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-07-07T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26005</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100019</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>31680</AtCompletionCost>
      <AtCompletionUnits>880</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-08-06T17:00:00</FinishDate>
      <GUID>{852A92E8-1AF6-502C-A418-EEEF334E83EF}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50015</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>31680</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-08-06T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-07-08T08:00:00</PlannedStartDate>
      <PlannedUnits>880</PlannedUnits>
      <PlannedUnitsPerTime>5</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>31680</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>176</RemainingDuration>
      <RemainingFinishDate>2027-08-06T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-07-08T08:00:00</RemainingStartDate>
      <RemainingUnits>880</RemainingUnits>
      <RemainingUnitsPerTime>5</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7005</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-07-08T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26005</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100019</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>7744</AtCompletionCost>
      <AtCompletionUnits>352</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-08-06T17:00:00</FinishDate>
      <GUID>{D21EF517-E9A5-542D-B313-B675DC34FD3C}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>0</IsPrimaryResource>
      <ObjectId>50016</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>7744</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-08-06T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-07-08T08:00:00</PlannedStartDate>
      <PlannedUnits>352</PlannedUnits>
      <PlannedUnitsPerTime>2</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>7744</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>176</RemainingDuration>
      <RemainingFinishDate>2027-08-06T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-07-08T08:00:00</RemainingStartDate>
      <RemainingUnits>352</RemainingUnits>
      <RemainingUnitsPerTime>2</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7001</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-07-08T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26005</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100020</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>51840</AtCompletionCost>
      <AtCompletionUnits>1440</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-09-02T17:00:00</FinishDate>
      <GUID>{987EF300-7DEE-5C3C-BBD3-E29639720864}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50017</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>51840</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-09-02T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-07-22T08:00:00</PlannedStartDate>
      <PlannedUnits>1440</PlannedUnits>
      <PlannedUnitsPerTime>6</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>51840</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>240</RemainingDuration>
      <RemainingFinishDate>2027-09-02T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-07-22T08:00:00</RemainingStartDate>
      <RemainingUnits>1440</RemainingUnits>
      <RemainingUnitsPerTime>6</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7005</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-07-22T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26005</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100020</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>15840</AtCompletionCost>
      <AtCompletionUnits>720</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-09-02T17:00:00</FinishDate>
      <GUID>{F47871A8-1824-557E-811D-44C443D61FBA}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>0</IsPrimaryResource>
      <ObjectId>50018</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>15840</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-09-02T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-07-22T08:00:00</PlannedStartDate>
      <PlannedUnits>720</PlannedUnits>
      <PlannedUnitsPerTime>3</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>15840</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>240</RemainingDuration>
      <RemainingFinishDate>2027-09-02T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-07-22T08:00:00</RemainingStartDate>
      <RemainingUnits>720</RemainingUnits>
      <RemainingUnitsPerTime>3</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7001</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-07-22T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26005</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100021</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>12288</AtCompletionCost>
      <AtCompletionUnits>384</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-09-06T17:00:00</FinishDate>
      <GUID>{9AB4C964-8C4C-5763-921F-79789EFC9D4F}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50019</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>12288</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-09-06T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-08-19T08:00:00</PlannedStartDate>
      <PlannedUnits>384</PlannedUnits>
      <PlannedUnitsPerTime>4</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>12288</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>96</RemainingDuration>
      <RemainingFinishDate>2027-09-06T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-08-19T08:00:00</RemainingStartDate>
      <RemainingUnits>384</RemainingUnits>
      <RemainingUnitsPerTime>4</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7007</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-08-19T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26005</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100023</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>3520</AtCompletionCost>
      <AtCompletionUnits>160</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-09-10T17:00:00</FinishDate>
      <GUID>{C010974E-ED09-5E98-A102-7B9B753FBC59}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50020</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>3520</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-09-10T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-09-07T08:00:00</PlannedStartDate>
      <PlannedUnits>160</PlannedUnits>
      <PlannedUnitsPerTime>5</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>3520</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>32</RemainingDuration>
      <RemainingFinishDate>2027-09-10T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-09-07T08:00:00</RemainingStartDate>
      <RemainingUnits>160</RemainingUnits>
      <RemainingUnitsPerTime>5</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7001</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-09-07T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26005</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100024</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>43680</AtCompletionCost>
      <AtCompletionUnits>1120</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-09-13T17:00:00</FinishDate>
      <GUID>{8A4009F0-220D-5B84-82D9-3641944996F0}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50021</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>43680</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-09-13T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-08-04T08:00:00</PlannedStartDate>
      <PlannedUnits>1120</PlannedUnits>
      <PlannedUnitsPerTime>5</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>43680</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>224</RemainingDuration>
      <RemainingFinishDate>2027-09-13T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-08-04T08:00:00</RemainingStartDate>
      <RemainingUnits>1120</RemainingUnits>
      <RemainingUnitsPerTime>5</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7009</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-08-04T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26006</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100025</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>40000</AtCompletionCost>
      <AtCompletionUnits>1000</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-09-15T17:00:00</FinishDate>
      <GUID>{FFFC61AD-C98D-5EF9-B154-F72AAC367BF9}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50022</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>40000</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-09-15T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-08-11T08:00:00</PlannedStartDate>
      <PlannedUnits>1000</PlannedUnits>
      <PlannedUnitsPerTime>5</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>40000</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>200</RemainingDuration>
      <RemainingFinishDate>2027-09-15T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-08-11T08:00:00</RemainingStartDate>
      <RemainingUnits>1000</RemainingUnits>
      <RemainingUnitsPerTime>5</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7008</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-08-11T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26006</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100026</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>22464</AtCompletionCost>
      <AtCompletionUnits>576</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-10-08T17:00:00</FinishDate>
      <GUID>{B279CEB3-30D6-5166-9A00-DF8976803293}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50023</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>22464</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-10-08T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-09-07T08:00:00</PlannedStartDate>
      <PlannedUnits>576</PlannedUnits>
      <PlannedUnitsPerTime>3</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>22464</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>192</RemainingDuration>
      <RemainingFinishDate>2027-10-08T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-09-07T08:00:00</RemainingStartDate>
      <RemainingUnits>576</RemainingUnits>
      <RemainingUnitsPerTime>3</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7009</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-09-07T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26006</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100026</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>7680</AtCompletionCost>
      <AtCompletionUnits>192</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-10-08T17:00:00</FinishDate>
      <GUID>{83031426-4790-5A7E-8147-CF884DBCA503}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>0</IsPrimaryResource>
      <ObjectId>50024</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>7680</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-10-08T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-09-07T08:00:00</PlannedStartDate>
      <PlannedUnits>192</PlannedUnits>
      <PlannedUnitsPerTime>1</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>7680</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>192</RemainingDuration>
      <RemainingFinishDate>2027-10-08T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-09-07T08:00:00</RemainingStartDate>
      <RemainingUnits>192</RemainingUnits>
      <RemainingUnitsPerTime>1</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7008</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-09-07T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26006</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100027</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>16000</AtCompletionCost>
      <AtCompletionUnits>400</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-10-11T17:00:00</FinishDate>
      <GUID>{4E3B1052-2DC8-5200-B9FE-B9F09FBE352C}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50025</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>16000</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-10-11T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-09-07T08:00:00</PlannedStartDate>
      <PlannedUnits>400</PlannedUnits>
      <PlannedUnitsPerTime>2</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>16000</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>200</RemainingDuration>
      <RemainingFinishDate>2027-10-11T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-09-07T08:00:00</RemainingStartDate>
      <RemainingUnits>400</RemainingUnits>
      <RemainingUnitsPerTime>2</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7008</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-09-07T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26006</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100028</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>41664</AtCompletionCost>
      <AtCompletionUnits>1344</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-10-19T17:00:00</FinishDate>
      <GUID>{5B2AE295-DE7A-525B-B5AB-BF707619A814}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50026</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>41664</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-10-19T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-09-16T08:00:00</PlannedStartDate>
      <PlannedUnits>1344</PlannedUnits>
      <PlannedUnitsPerTime>7</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>41664</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>192</RemainingDuration>
      <RemainingFinishDate>2027-10-19T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-09-16T08:00:00</RemainingStartDate>
      <RemainingUnits>1344</RemainingUnits>
      <RemainingUnitsPerTime>7</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7010</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-09-16T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26007</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100029</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>5760</AtCompletionCost>
      <AtCompletionUnits>192</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-10-19T17:00:00</FinishDate>
      <GUID>{C9CE2F0E-5D34-5904-81B9-E4E4BAF4C630}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50027</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>5760</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-10-19T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-10-12T08:00:00</PlannedStartDate>
      <PlannedUnits>192</PlannedUnits>
      <PlannedUnitsPerTime>4</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>5760</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>48</RemainingDuration>
      <RemainingFinishDate>2027-10-19T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-10-12T08:00:00</RemainingStartDate>
      <RemainingUnits>192</RemainingUnits>
      <RemainingUnitsPerTime>4</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7003</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-10-12T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26007</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100030</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>11904</AtCompletionCost>
      <AtCompletionUnits>384</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-11-04T17:00:00</FinishDate>
      <GUID>{2087A16D-C2B1-54EC-88BF-C815DC73D06C}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50028</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>11904</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-11-04T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-10-20T08:00:00</PlannedStartDate>
      <PlannedUnits>384</PlannedUnits>
      <PlannedUnitsPerTime>4</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>11904</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>96</RemainingDuration>
      <RemainingFinishDate>2027-11-04T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-10-20T08:00:00</RemainingStartDate>
      <RemainingUnits>384</RemainingUnits>
      <RemainingUnitsPerTime>4</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7010</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-10-20T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26007</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100031</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>25600</AtCompletionCost>
      <AtCompletionUnits>640</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-11-22T17:00:00</FinishDate>
      <GUID>{2C537344-DBF4-579D-A8B6-30213C395D04}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50029</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>25600</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-11-22T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-10-26T08:00:00</PlannedStartDate>
      <PlannedUnits>640</PlannedUnits>
      <PlannedUnitsPerTime>4</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>25600</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>160</RemainingDuration>
      <RemainingFinishDate>2027-11-22T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-10-26T08:00:00</RemainingStartDate>
      <RemainingUnits>640</RemainingUnits>
      <RemainingUnitsPerTime>4</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7008</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-10-26T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26007</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100031</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>18720</AtCompletionCost>
      <AtCompletionUnits>480</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-11-22T17:00:00</FinishDate>
      <GUID>{083683C5-0966-5468-B044-DDA202CFBD76}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>0</IsPrimaryResource>
      <ObjectId>50030</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>18720</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-11-22T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-10-26T08:00:00</PlannedStartDate>
      <PlannedUnits>480</PlannedUnits>
      <PlannedUnitsPerTime>3</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>18720</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>160</RemainingDuration>
      <RemainingFinishDate>2027-11-22T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-10-26T08:00:00</RemainingStartDate>
      <RemainingUnits>480</RemainingUnits>
      <RemainingUnitsPerTime>3</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7009</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-10-26T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26007</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100032</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>20480</AtCompletionCost>
      <AtCompletionUnits>640</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-11-17T17:00:00</FinishDate>
      <GUID>{8D776763-EC78-5264-9970-89EB69FFCE3C}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50031</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>20480</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-11-17T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-10-27T08:00:00</PlannedStartDate>
      <PlannedUnits>640</PlannedUnits>
      <PlannedUnitsPerTime>5</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>20480</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>128</RemainingDuration>
      <RemainingFinishDate>2027-11-17T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-10-27T08:00:00</RemainingStartDate>
      <RemainingUnits>640</RemainingUnits>
      <RemainingUnitsPerTime>5</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7007</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-10-27T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26007</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100033</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>16200</AtCompletionCost>
      <AtCompletionUnits>600</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-11-26T17:00:00</FinishDate>
      <GUID>{447FF560-D982-5117-B57F-720730AB25E4}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50032</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>16200</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-11-26T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-11-08T08:00:00</PlannedStartDate>
      <PlannedUnits>600</PlannedUnits>
      <PlannedUnitsPerTime>5</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>16200</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>120</RemainingDuration>
      <RemainingFinishDate>2027-11-26T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-11-08T08:00:00</RemainingStartDate>
      <RemainingUnits>600</RemainingUnits>
      <RemainingUnitsPerTime>5</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7011</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-11-08T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26007</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100034</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>10368</AtCompletionCost>
      <AtCompletionUnits>384</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-12-02T17:00:00</FinishDate>
      <GUID>{1EF8B2F9-C96D-5447-A4B4-2B7C99B3973B}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50033</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>10368</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-12-02T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-11-17T08:00:00</PlannedStartDate>
      <PlannedUnits>384</PlannedUnits>
      <PlannedUnitsPerTime>4</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>10368</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>96</RemainingDuration>
      <RemainingFinishDate>2027-12-02T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-11-17T08:00:00</RemainingStartDate>
      <RemainingUnits>384</RemainingUnits>
      <RemainingUnitsPerTime>4</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7011</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-11-17T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26007</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100035</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>16128</AtCompletionCost>
      <AtCompletionUnits>576</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-10-06T17:00:00</FinishDate>
      <GUID>{5D471857-C963-5D7B-9BB1-297EE6B57498}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50034</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>16128</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-10-06T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-09-13T08:00:00</PlannedStartDate>
      <PlannedUnits>576</PlannedUnits>
      <PlannedUnitsPerTime>4</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>16128</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>144</RemainingDuration>
      <RemainingFinishDate>2027-10-06T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-09-13T08:00:00</RemainingStartDate>
      <RemainingUnits>576</RemainingUnits>
      <RemainingUnitsPerTime>4</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7002</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-09-13T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26008</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100036</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>24640</AtCompletionCost>
      <AtCompletionUnits>880</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-11-05T17:00:00</FinishDate>
      <GUID>{9BAC33DC-5894-5C0B-B47F-3C7BB0C41E32}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50035</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>24640</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-11-05T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-10-07T08:00:00</PlannedStartDate>
      <PlannedUnits>880</PlannedUnits>
      <PlannedUnitsPerTime>5</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>24640</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>176</RemainingDuration>
      <RemainingFinishDate>2027-11-05T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-10-07T08:00:00</RemainingStartDate>
      <RemainingUnits>880</RemainingUnits>
      <RemainingUnitsPerTime>5</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7002</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-10-07T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26008</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100037</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>5280</AtCompletionCost>
      <AtCompletionUnits>240</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-11-15T17:00:00</FinishDate>
      <GUID>{356832B9-BCF9-55A8-8B6B-F31188E884ED}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50036</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>5280</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-11-15T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-11-02T08:00:00</PlannedStartDate>
      <PlannedUnits>240</PlannedUnits>
      <PlannedUnitsPerTime>3</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>5280</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>80</RemainingDuration>
      <RemainingFinishDate>2027-11-15T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-11-02T08:00:00</RemainingStartDate>
      <RemainingUnits>240</RemainingUnits>
      <RemainingUnitsPerTime>3</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7001</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-11-02T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26008</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100038</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>19800</AtCompletionCost>
      <AtCompletionUnits>360</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-12-13T17:00:00</FinishDate>
      <GUID>{66F0211B-7105-5B7E-AD90-0BA0D47D5343}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50037</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>19800</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-12-13T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-11-23T08:00:00</PlannedStartDate>
      <PlannedUnits>360</PlannedUnits>
      <PlannedUnitsPerTime>3</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>19800</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>120</RemainingDuration>
      <RemainingFinishDate>2027-12-13T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-11-23T08:00:00</RemainingStartDate>
      <RemainingUnits>360</RemainingUnits>
      <RemainingUnitsPerTime>3</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7012</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-11-23T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26009</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100039</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>5632</AtCompletionCost>
      <AtCompletionUnits>256</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-12-20T17:00:00</FinishDate>
      <GUID>{9D23BE73-BA33-563E-8DCA-B64462886C41}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>1</IsPrimaryResource>
      <ObjectId>50038</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>5632</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-12-20T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-12-09T08:00:00</PlannedStartDate>
      <PlannedUnits>256</PlannedUnits>
      <PlannedUnitsPerTime>4</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>5632</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>64</RemainingDuration>
      <RemainingFinishDate>2027-12-20T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-12-09T08:00:00</RemainingStartDate>
      <RemainingUnits>256</RemainingUnits>
      <RemainingUnitsPerTime>4</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7001</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-12-09T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26009</WBSObjectId>
    </ResourceAssignment>
    <ResourceAssignment>
      <ActivityObjectId>100039</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualCurve xsi:nil="true" />
      <ActualFinishDate xsi:nil="true" />
      <ActualOvertimeCost>0</ActualOvertimeCost>
      <ActualOvertimeUnits>0</ActualOvertimeUnits>
      <ActualRegularCost>0</ActualRegularCost>
      <ActualRegularUnits>0</ActualRegularUnits>
      <ActualStartDate xsi:nil="true" />
      <ActualThisPeriodCost>0</ActualThisPeriodCost>
      <ActualThisPeriodUnits>0</ActualThisPeriodUnits>
      <ActualUnits>0</ActualUnits>
      <AtCompletionCost>2048</AtCompletionCost>
      <AtCompletionUnits>64</AtCompletionUnits>
      <CostAccountObjectId xsi:nil="true" />
      <DrivingActivityDatesFlag>1</DrivingActivityDatesFlag>
      <FinishDate>2027-12-20T17:00:00</FinishDate>
      <GUID>{0045D176-E0AE-52CC-95E7-C5777C7D734E}</GUID>
      <IsCostUnitsLinked>1</IsCostUnitsLinked>
      <IsPrimaryResource>0</IsPrimaryResource>
      <ObjectId>50039</ObjectId>
      <OvertimeFactor>0</OvertimeFactor>
      <PlannedCost>2048</PlannedCost>
      <PlannedCurve xsi:nil="true" />
      <PlannedFinishDate>2027-12-20T17:00:00</PlannedFinishDate>
      <PlannedLag>0</PlannedLag>
      <PlannedStartDate>2027-12-09T08:00:00</PlannedStartDate>
      <PlannedUnits>64</PlannedUnits>
      <PlannedUnitsPerTime>1</PlannedUnitsPerTime>
      <Proficiency>3 - Skilled</Proficiency>
      <ProjectObjectId>4100</ProjectObjectId>
      <RateSource>Resource</RateSource>
      <RateType>Price / Unit</RateType>
      <RemainingCost>2048</RemainingCost>
      <RemainingCurve xsi:nil="true" />
      <RemainingDuration>64</RemainingDuration>
      <RemainingFinishDate>2027-12-20T17:00:00</RemainingFinishDate>
      <RemainingLag>0</RemainingLag>
      <RemainingStartDate>2027-12-09T08:00:00</RemainingStartDate>
      <RemainingUnits>64</RemainingUnits>
      <RemainingUnitsPerTime>1</RemainingUnitsPerTime>
      <ResourceCurveObjectId xsi:nil="true" />
      <ResourceObjectId>7007</ResourceObjectId>
      <ResourceType>Labor</ResourceType>
      <RoleObjectId xsi:nil="true" />
      <StartDate>2027-12-09T08:00:00</StartDate>
      <UnitsPercentComplete>0</UnitsPercentComplete>
      <WBSObjectId>26009</WBSObjectId>
    </ResourceAssignment>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100002</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50040</ObjectId>
      <PlannedCost>18000</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>18000</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>18000</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26001</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100003</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50041</ObjectId>
      <PlannedCost>14500</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>14500</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>14500</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26001</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100004</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50042</ObjectId>
      <PlannedCost>21000</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>21000</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>21000</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26001</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100005</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50043</ObjectId>
      <PlannedCost>196000</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>196000</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>196000</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26002</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100006</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50044</ObjectId>
      <PlannedCost>118000</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>118000</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>118000</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26002</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100007</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50045</ObjectId>
      <PlannedCost>87000</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>87000</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>87000</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26002</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100008</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50046</ObjectId>
      <PlannedCost>96000</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>96000</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>96000</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26003</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100009</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50047</ObjectId>
      <PlannedCost>54000</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>54000</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>54000</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26003</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100010</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50048</ObjectId>
      <PlannedCost>19500</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>19500</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>19500</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26003</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100011</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50049</ObjectId>
      <PlannedCost>47000</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>47000</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>47000</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26003</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100013</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50050</ObjectId>
      <PlannedCost>38000</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>38000</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>38000</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26004</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100014</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50051</ObjectId>
      <PlannedCost>33000</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>33000</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>33000</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26004</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100015</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50052</ObjectId>
      <PlannedCost>29000</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>29000</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>29000</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26004</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100016</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50053</ObjectId>
      <PlannedCost>42000</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>42000</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>42000</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26004</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100017</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50054</ObjectId>
      <PlannedCost>36000</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>36000</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>36000</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26005</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100018</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50055</ObjectId>
      <PlannedCost>104000</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>104000</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>104000</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26005</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100019</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50056</ObjectId>
      <PlannedCost>41000</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>41000</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>41000</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26005</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100020</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50057</ObjectId>
      <PlannedCost>78000</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>78000</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>78000</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26005</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100021</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50058</ObjectId>
      <PlannedCost>9000</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>9000</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>9000</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26005</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100023</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50059</ObjectId>
      <PlannedCost>4000</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>4000</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>4000</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26005</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100024</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50060</ObjectId>
      <PlannedCost>112000</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>112000</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>112000</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26006</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100025</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50061</ObjectId>
      <PlannedCost>74000</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>74000</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>74000</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26006</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100026</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50062</ObjectId>
      <PlannedCost>93000</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>93000</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>93000</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26006</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100027</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50063</ObjectId>
      <PlannedCost>58000</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>58000</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>58000</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26006</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100028</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50064</ObjectId>
      <PlannedCost>69000</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>69000</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>69000</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26007</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100029</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50065</ObjectId>
      <PlannedCost>23000</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>23000</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>23000</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26007</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100030</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50066</ObjectId>
      <PlannedCost>31000</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>31000</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>31000</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26007</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100031</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50067</ObjectId>
      <PlannedCost>88000</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>88000</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>88000</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26007</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100032</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50068</ObjectId>
      <PlannedCost>97000</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>97000</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>97000</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26007</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100033</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50069</ObjectId>
      <PlannedCost>12500</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>12500</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>12500</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26007</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100034</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50070</ObjectId>
      <PlannedCost>52000</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>52000</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>52000</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26007</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100035</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50071</ObjectId>
      <PlannedCost>46000</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>46000</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>46000</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26008</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100036</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50072</ObjectId>
      <PlannedCost>91000</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>91000</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>91000</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26008</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100037</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50073</ObjectId>
      <PlannedCost>24000</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>24000</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>24000</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26008</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100038</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50074</ObjectId>
      <PlannedCost>11000</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>11000</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>11000</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26009</WBSObjectId>
    </ActivityExpense>
    <ActivityExpense>
      <AccrualType>Uniform Over Activity</AccrualType>
      <ActivityObjectId>100039</ActivityObjectId>
      <ActualCost>0</ActualCost>
      <ActualUnits>0</ActualUnits>
      <AutoComputeActuals>0</AutoComputeActuals>
      <CostAccountObjectId xsi:nil="true" />
      <ExpenseCategoryObjectId xsi:nil="true" />
      <ExpenseItem>Materials and plant</ExpenseItem>
      <ExpensePercentComplete>0</ExpensePercentComplete>
      <ObjectId>50075</ObjectId>
      <PlannedCost>6500</PlannedCost>
      <PlannedUnits>1</PlannedUnits>
      <PricePerUnit>6500</PricePerUnit>
      <ProjectObjectId>4100</ProjectObjectId>
      <RemainingCost>6500</RemainingCost>
      <RemainingUnits>1</RemainingUnits>
      <WBSObjectId>26009</WBSObjectId>
    </ActivityExpense>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50076</ObjectId>
      <PredecessorActivityObjectId>100001</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100002</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>24</Lag>
      <ObjectId>50077</ObjectId>
      <PredecessorActivityObjectId>100002</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100003</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Start to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50078</ObjectId>
      <PredecessorActivityObjectId>100002</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100004</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50079</ObjectId>
      <PredecessorActivityObjectId>100001</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100005</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>160</Lag>
      <ObjectId>50080</ObjectId>
      <PredecessorActivityObjectId>100001</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100006</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>240</Lag>
      <ObjectId>50081</ObjectId>
      <PredecessorActivityObjectId>100001</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100007</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50082</ObjectId>
      <PredecessorActivityObjectId>100003</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100008</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50083</ObjectId>
      <PredecessorActivityObjectId>100004</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100008</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>-24</Lag>
      <ObjectId>50084</ObjectId>
      <PredecessorActivityObjectId>100008</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100009</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>48</Lag>
      <ObjectId>50085</ObjectId>
      <PredecessorActivityObjectId>100009</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100010</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Start to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50086</ObjectId>
      <PredecessorActivityObjectId>100009</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100011</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50087</ObjectId>
      <PredecessorActivityObjectId>100010</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100011</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50088</ObjectId>
      <PredecessorActivityObjectId>100011</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100012</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50089</ObjectId>
      <PredecessorActivityObjectId>100005</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100013</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>40</Lag>
      <ObjectId>50090</ObjectId>
      <PredecessorActivityObjectId>100012</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100013</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>80</Lag>
      <ObjectId>50091</ObjectId>
      <PredecessorActivityObjectId>100013</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100014</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Start to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50092</ObjectId>
      <PredecessorActivityObjectId>100013</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100015</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50093</ObjectId>
      <PredecessorActivityObjectId>100014</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100015</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>24</Lag>
      <ObjectId>50094</ObjectId>
      <PredecessorActivityObjectId>100015</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100016</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50095</ObjectId>
      <PredecessorActivityObjectId>100015</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100017</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50096</ObjectId>
      <PredecessorActivityObjectId>100017</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100018</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>24</Lag>
      <ObjectId>50097</ObjectId>
      <PredecessorActivityObjectId>100017</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100019</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Start to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50098</ObjectId>
      <PredecessorActivityObjectId>100016</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100019</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>80</Lag>
      <ObjectId>50099</ObjectId>
      <PredecessorActivityObjectId>100019</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100020</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Start to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50100</ObjectId>
      <PredecessorActivityObjectId>100006</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100021</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50101</ObjectId>
      <PredecessorActivityObjectId>100019</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100021</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>16</Lag>
      <ObjectId>50102</ObjectId>
      <PredecessorActivityObjectId>100020</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100021</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Finish</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50103</ObjectId>
      <PredecessorActivityObjectId>100018</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100022</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50104</ObjectId>
      <PredecessorActivityObjectId>100021</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100022</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50105</ObjectId>
      <PredecessorActivityObjectId>100022</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100023</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50106</ObjectId>
      <PredecessorActivityObjectId>100018</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100024</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>-40</Lag>
      <ObjectId>50107</ObjectId>
      <PredecessorActivityObjectId>100019</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100024</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>40</Lag>
      <ObjectId>50108</ObjectId>
      <PredecessorActivityObjectId>100024</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100025</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Start to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50109</ObjectId>
      <PredecessorActivityObjectId>100007</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100026</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50110</ObjectId>
      <PredecessorActivityObjectId>100022</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100026</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50111</ObjectId>
      <PredecessorActivityObjectId>100016</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100027</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50112</ObjectId>
      <PredecessorActivityObjectId>100022</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100027</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50113</ObjectId>
      <PredecessorActivityObjectId>100022</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100028</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50114</ObjectId>
      <PredecessorActivityObjectId>100024</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100028</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50115</ObjectId>
      <PredecessorActivityObjectId>100025</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100028</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>-48</Lag>
      <ObjectId>50116</ObjectId>
      <PredecessorActivityObjectId>100028</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100029</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50117</ObjectId>
      <PredecessorActivityObjectId>100028</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100030</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>32</Lag>
      <ObjectId>50118</ObjectId>
      <PredecessorActivityObjectId>100030</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100031</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Start to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>40</Lag>
      <ObjectId>50119</ObjectId>
      <PredecessorActivityObjectId>100029</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100032</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50120</ObjectId>
      <PredecessorActivityObjectId>100030</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100033</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>64</Lag>
      <ObjectId>50121</ObjectId>
      <PredecessorActivityObjectId>100032</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100033</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Start to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>160</Lag>
      <ObjectId>50122</ObjectId>
      <PredecessorActivityObjectId>100029</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100034</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>32</Lag>
      <ObjectId>50123</ObjectId>
      <PredecessorActivityObjectId>100033</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100034</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Finish</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50124</ObjectId>
      <PredecessorActivityObjectId>100023</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100035</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50125</ObjectId>
      <PredecessorActivityObjectId>100035</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100036</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>-32</Lag>
      <ObjectId>50126</ObjectId>
      <PredecessorActivityObjectId>100036</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100037</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50127</ObjectId>
      <PredecessorActivityObjectId>100026</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100038</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50128</ObjectId>
      <PredecessorActivityObjectId>100027</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100038</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50129</ObjectId>
      <PredecessorActivityObjectId>100031</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100038</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50130</ObjectId>
      <PredecessorActivityObjectId>100032</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100039</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50131</ObjectId>
      <PredecessorActivityObjectId>100034</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100039</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>-24</Lag>
      <ObjectId>50132</ObjectId>
      <PredecessorActivityObjectId>100038</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100039</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50133</ObjectId>
      <PredecessorActivityObjectId>100037</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100040</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50134</ObjectId>
      <PredecessorActivityObjectId>100038</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100040</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <Relationship>
      <Comments></Comments>
      <Lag>0</Lag>
      <ObjectId>50135</ObjectId>
      <PredecessorActivityObjectId>100039</PredecessorActivityObjectId>
      <PredecessorProjectObjectId>4100</PredecessorProjectObjectId>
      <SuccessorActivityObjectId>100040</SuccessorActivityObjectId>
      <SuccessorProjectObjectId>4100</SuccessorProjectObjectId>
      <Type>Finish to Start</Type>
    </Relationship>
    <ScheduleOptions>
      <CalculateFloatBasedOnFinishDate>1</CalculateFloatBasedOnFinishDate>
      <ComputeTotalFloatType>Finish Float = Late Finish - Early Finish</ComputeTotalFloatType>
      <CriticalActivityFloatThreshold>0</CriticalActivityFloatThreshold>
      <CriticalActivityPathType>Critical Float</CriticalActivityPathType>
      <IgnoreOtherProjectRelationships>0</IgnoreOtherProjectRelationships>
      <MakeOpenEndedActivitiesCritical>0</MakeOpenEndedActivitiesCritical>
      <MultipleFloatPathsEnabled>0</MultipleFloatPathsEnabled>
      <OutOfSequenceScheduleType>Retained Logic</OutOfSequenceScheduleType>
      <ProjectObjectId>4100</ProjectObjectId>
      <RelationshipLagCalendar>Predecessor Activity Calendar</RelationshipLagCalendar>
      <StartToStartLagCalculationType>1</StartToStartLagCalculationType>
      <UseExpectedFinishDates>1</UseExpectedFinishDates>
    </ScheduleOptions>
  </Project>
</APIBusinessObjects>
